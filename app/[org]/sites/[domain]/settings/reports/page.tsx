import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireUser } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Notice } from "@/app/_ui/notice";
import { Row, Rows } from "@/app/_ui/rows";
import { hasMailServer } from "@/lib/platform/mail/send-mail";
import { callerCan } from "@/lib/platform/operations/caller";
import { listSubscriptions } from "@/lib/reports/manage-subscriptions";
import { requireSite } from "../../require-site";
import { subscribeAction, unsubscribeAction } from "./actions";
import { ReportPreview } from "./report-preview";

export const metadata: Metadata = { title: "Email reports" };

const SECTIONS = [
  {
    kind: "weekly",
    title: "Weekly report",
    description: "Last week's figures, on Monday at 09:00 in the site's zone.",
  },
  {
    kind: "monthly",
    title: "Monthly report",
    description: "Last month's figures, on the 1st at 09:00 in the site's zone.",
  },
  {
    kind: "spike",
    title: "Traffic spike alert",
    description: "Sent once when many people are on the site at the same time.",
    threshold: { label: "Current visitors reach", usual: 10 },
  },
  {
    kind: "drop",
    title: "Traffic drop alert",
    description: "Sent once when the site goes quiet, as it does when the snippet is lost.",
    threshold: { label: "Visitors in 12 hours fall below", usual: 1 },
  },
];

export default async function ReportsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const {
    caller,
    organization: { slug },
    site: { domain },
  } = await requireSite(params);
  const { data } = await listSubscriptions(caller, { domain });
  const user = await requireUser();
  const mayChange = callerCan(caller, "sites:write");
  return (
    <>
      {!hasMailServer() && (
        <Notice tone="warning">This instance has no mail server, so emails only reach its data folder.</Notice>
      )}
      {SECTIONS.map(({ kind, title, description, threshold }) => {
        const recipients = data.filter((subscription) => subscription.kind === kind);
        const addButton = (
          <DialogButton label="Add recipient" title={title} description={description} size="small">
            <Form action={subscribeAction.bind(null, slug)}>
              <input type="hidden" name="domain" value={domain} />
              <input type="hidden" name="kind" value={kind} />
              <TextField
                name="email"
                label="Email"
                type="email"
                defaultValue={recipients.length > 0 ? "" : user.email}
              />
              {threshold && (
                <TextField
                  name="threshold"
                  label={threshold.label}
                  type="number"
                  min={1}
                  defaultValue={recipients[0]?.threshold ?? threshold.usual}
                />
              )}
              <SubmitButton>Add recipient</SubmitButton>
            </Form>
          </DialogButton>
        );
        const actions = (
          <>
            {!threshold && (
              <DialogButton
                label="Preview"
                title={title}
                description="The latest one, as it is mailed."
                size="small"
                wide
              >
                <ReportPreview slug={slug} domain={domain} kind={kind} />
              </DialogButton>
            )}
            {mayChange && addButton}
          </>
        );
        return (
          <Section key={kind} title={title} description={description} actions={actions} flush>
            {recipients.length > 0 && (
              <Rows>
                {recipients.map((recipient) => (
                  <Row
                    key={recipient.id}
                    title={recipient.email}
                    detail={threshold && `${threshold.label} ${recipient.threshold}`}
                  >
                    {mayChange && (
                      <ActionButton
                        variant="ghost"
                        action={unsubscribeAction.bind(null, slug, { domain, id: recipient.id })}
                      >
                        Remove
                      </ActionButton>
                    )}
                  </Row>
                ))}
              </Rows>
            )}
          </Section>
        );
      })}
    </>
  );
}
