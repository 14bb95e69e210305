"use client";

import Link from "next/link";
import { type ReactNode, useState } from "react";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { Form, SubmitButton } from "@/app/_ui/form";
import { createPluginTokenAction } from "../actions";

export function WordPressSection({
  slug,
  domain,
  baseUrl,
}: {
  slug: string;
  domain: string;
  baseUrl: string;
}): ReactNode {
  const [token, setToken] = useState<string>();
  const createButton = (
    <Form action={() => createPluginTokenAction(slug, { domain })} onSuccess={(created) => setToken(created.token)}>
      <SubmitButton variant="secondary" size="small">
        Create plugin token
      </SubmitButton>
    </Form>
  );
  return (
    <Section
      title="WordPress"
      description={`In Plausible's plugin, enter ${baseUrl} as the self-hosted domain, and then a token from here.`}
      actions={createButton}
    >
      {token && (
        <>
          <CodeBlock code={token} copyLabel="Copy token" />
          <p className="mt-2 text-[13px] text-muted">
            It is shown this once. To revoke it, find it among the{" "}
            <Link href={`/${slug}/settings/api-keys`} className="underline">
              API keys
            </Link>
            .
          </p>
        </>
      )}
    </Section>
  );
}
