"use client";

import { ShieldCheck } from "lucide-react";
import { type ReactNode, useState } from "react";
import { CodeBlock } from "@/app/_ui/code-block";
import { Dialog } from "@/app/_ui/dialog";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import type { Verification } from "@/lib/audit/verify-stream";
import { verifyAuditLogAction } from "./actions";

export function VerifyButton({ slug }: { slug: string }): ReactNode {
  const [result, setResult] = useState<Verification>();
  return (
    <>
      <Form action={() => verifyAuditLogAction(slug, {})} onSuccess={setResult}>
        <SubmitButton variant="secondary">
          <ShieldCheck aria-hidden /> Verify
        </SubmitButton>
      </Form>
      {result && (
        <Dialog
          title={result.valid ? "The log is intact" : "The log does not verify"}
          onClose={() => setResult(undefined)}
        >
          <div className="grid gap-4">
            <Notice tone={result.valid ? "positive" : "danger"}>
              {result.problem?.message ??
                `Checked ${result.checked.toLocaleString("en")} entries; each follows from the one before.`}
            </Notice>
            {result.head && (
              <p className="text-muted">Keep this head elsewhere, to show later that nothing was cut from the end.</p>
            )}
            {result.head && <CodeBlock code={result.head} />}
          </div>
        </Dialog>
      )}
    </>
  );
}
