"use client";

import { ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import type { Verification } from "@/lib/audit/verify-stream";
import { verifyAuditLogAction } from "./actions";

function VerifyForm({ slug }: { slug: string }): ReactNode {
  const [result, setResult] = useState<Verification>();
  if (!result) {
    return (
      <Form action={({ head }) => verifyAuditLogAction(slug, { head: head ?? undefined })} onSuccess={setResult}>
        <TextField
          name="head"
          label="An earlier head"
          hint="From a verification that you kept. With it, a log that was rolled back is noticed too."
          autoComplete="off"
          optional
        />
        <SubmitButton>Verify the log</SubmitButton>
      </Form>
    );
  }
  return (
    <div className="grid gap-4">
      <Notice tone={result.valid ? "positive" : "danger"}>
        {result.problem
          ? `The log does not verify. ${result.problem.message}`
          : `The log is intact. Checked ${result.checked.toLocaleString("en")} entries; each follows from the one before.`}
      </Notice>
      {result.head && (
        <p className="text-muted">Keep this head elsewhere, to show later that nothing was cut from the end.</p>
      )}
      {result.head && <CodeBlock code={result.head} />}
    </div>
  );
}

export function VerifyButton({ slug }: { slug: string }): ReactNode {
  return (
    <DialogButton
      label={
        <>
          <ShieldCheck aria-hidden /> Verify
        </>
      }
      title="Verify the audit log"
      description="Checks that no entry has been altered or removed."
    >
      <VerifyForm slug={slug} />
    </DialogButton>
  );
}
