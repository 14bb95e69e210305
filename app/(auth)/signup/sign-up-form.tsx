"use client";

import { MailCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { takeStep } from "@/app/_ui/access-step";
import type { ActionResult } from "@/app/_ui/action-result";
import { EmptyState } from "@/app/_ui/empty-state";
import { Form, SubmitButton } from "@/app/_ui/form";
import type { FormValues } from "@/app/_ui/form-values";

async function send(values: FormValues): Promise<ActionResult<FormValues>> {
  const { error } = await takeStep("sign-up", values);
  return error ? { error } : { data: values };
}

/** Without a mail server the step leads straight in; with one, the form gives way to a note. */
export function SignUpForm({ children }: { children: ReactNode }): ReactNode {
  const [sent, setSent] = useState<FormValues>();
  if (!sent) {
    return (
      <Form action={send} onSuccess={setSent}>
        {children}
      </Form>
    );
  }
  return (
    <div role="status" className="-my-10">
      <EmptyState
        icon={MailCheck}
        title="Check your mail"
        description={`We sent a message to ${sent.email}. Follow its link to go on.`}
      >
        <Form action={() => send(sent)} successMessage="Sent again.">
          <SubmitButton variant="secondary">Send again</SubmitButton>
        </Form>
      </EmptyState>
    </div>
  );
}
