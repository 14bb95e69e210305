import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { FocusPage } from "@/app/_ui/focus-page";
import { Form, SubmitButton } from "@/app/_ui/form";
import { findSubscription } from "@/lib/reports/cross-tenant/unsubscribe-by-token";
import { KIND_NAMES } from "@/lib/reports/kinds";
import { unsubscribeAction } from "./actions";

export const metadata: Metadata = { title: "Unsubscribe", robots: { index: false } };

/** Opening the link changes nothing, because mail scanners open links. */
export default async function UnsubscribePage({ params }: PageProps<"token">): Promise<ReactNode> {
  const { token } = await params;
  const found = await findSubscription(token);
  if (!found) return <FocusPage title="You are unsubscribed" description="No emails are sent under this link." />;
  return (
    <FocusPage
      title="Unsubscribe"
      description={`Stop sending the ${KIND_NAMES[found.kind]} for ${found.site.domain} to ${found.email}?`}
    >
      <Form action={unsubscribeAction.bind(null, token)}>
        <SubmitButton>Unsubscribe</SubmitButton>
      </Form>
    </FocusPage>
  );
}
