import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { TextAreaField, TextField } from "@/app/_ui/fields";
import { FocusPage } from "@/app/_ui/focus-page";
import { Form, SubmitButton } from "@/app/_ui/form";
import { reportLinkAction } from "./actions";

export const metadata: Metadata = { title: "Report a link" };

export default async function ReportPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  if ("sent" in query) return <FocusPage title="Thank you" description="The operator has your report." />;
  return (
    <FocusPage
      title="Report a link"
      description="Tell the operator of a short link that is used for phishing, malware or spam. Its owner does not see your report."
    >
      <Form action={reportLinkAction}>
        <TextField name="short_url" label="Short link" defaultValue={query.url} inputMode="url" autoCapitalize="none" />
        <TextAreaField name="reason" label="What is wrong with it?" maxLength={2000} />
        <SubmitButton>Send report</SubmitButton>
      </Form>
    </FocusPage>
  );
}
