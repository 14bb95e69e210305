"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { Form, SubmitButton } from "@/app/_ui/form";
import { createPluginTokenAction } from "../actions";

export function PluginToken({ slug, domain }: { slug: string; domain: string }): ReactNode {
  const [token, setToken] = useState<string>();
  if (!token) {
    return (
      <Form action={() => createPluginTokenAction(slug, { domain })} onSuccess={(created) => setToken(created.token)}>
        <SubmitButton variant="secondary" className="justify-self-start">
          Create plugin token
        </SubmitButton>
      </Form>
    );
  }
  return (
    <div>
      <CodeBlock code={token} copyLabel="Copy token" />
      <p className="mt-2 text-[13px] text-muted">
        It is shown this once. To revoke it, find it among the{" "}
        <Link href={`/${slug}/settings/api-keys`} className="underline">
          API keys
        </Link>
        .
      </p>
    </div>
  );
}
