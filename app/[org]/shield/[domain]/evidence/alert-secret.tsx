"use client";

import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { Form, SubmitButton } from "@/app/_ui/form";
import { rotateAlertSecretAction } from "../actions";

export function AlertSecret({
  slug,
  domain,
  hasSecret,
}: {
  slug: string;
  domain: string;
  hasSecret: boolean;
}): ReactNode {
  const [secret, setSecret] = useState<string>();
  if (secret) return <CodeBlock code={secret} copyLabel="Copy secret; it is shown once" />;
  return (
    <Form action={() => rotateAlertSecretAction(slug, { domain })} onSuccess={(made) => setSecret(made.secret)}>
      <SubmitButton variant="secondary" className="justify-self-start">
        {hasSecret ? "Replace the secret" : "Make a secret"}
      </SubmitButton>
    </Form>
  );
}
