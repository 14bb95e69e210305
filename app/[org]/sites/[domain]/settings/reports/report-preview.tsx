"use client";

import { type ReactNode, useEffect, useState } from "react";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { previewReportAction, sendTestReportAction } from "./actions";

const UNREACHABLE = { error: { message: "The server could not be reached. Try again." } };

interface ReportPreviewProps {
  slug: string;
  domain: string;
  kind: string;
}

export function ReportPreview({ slug, domain, kind }: ReportPreviewProps): ReactNode {
  const [preview, setPreview] = useState<{ data?: { html: string }; error?: { message: string } }>({});
  const [sentTo, setSentTo] = useState<string>();
  useEffect(() => {
    previewReportAction(slug, { domain, kind }).then(setPreview, () => setPreview(UNREACHABLE));
  }, [slug, domain, kind]);
  if (preview.error) return <Notice tone="danger">{preview.error.message}</Notice>;
  return (
    <Form action={() => sendTestReportAction(slug, { domain, kind })} onSuccess={({ email }) => setSentTo(email)}>
      <div aria-busy={!preview.data} className="h-[55vh] overflow-hidden rounded-lg border bg-subtle">
        {preview.data && <iframe title="The report" sandbox="" srcDoc={preview.data.html} className="size-full" />}
      </div>
      {sentTo && <Notice tone="positive">A test is on its way to {sentTo}.</Notice>}
      <SubmitButton className="justify-self-end">Send me a test</SubmitButton>
    </Form>
  );
}
