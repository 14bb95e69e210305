import { Webhook } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { EmptyState } from "@/app/_ui/empty-state";
import { listWebhooks } from "@/lib/webhooks/list-webhooks";
import { deleteWebhookAction, updateWebhookAction } from "./actions";
import { DeliveryLog } from "./delivery-log";
import { EditWebhookForm, NewWebhookForm } from "./webhook-form";

export const metadata: Metadata = { title: "Webhooks" };

const REMOVE = { title: "Remove this webhook?", description: "Its waiting deliveries and its log go with it." };

export default async function WebhooksPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { org } = await params;
  const { caller } = await requireMember(org);
  const { data: webhooks } = await orNotFound(listWebhooks(caller, {}));
  const addButton = (
    <DialogButton label="Add webhook" variant="primary" title="Add a webhook">
      <NewWebhookForm slug={org} />
    </DialogButton>
  );
  return (
    <>
      <Section
        title="Webhooks"
        description="Events are posted to your server, signed in the Standard Webhooks format."
        actions={addButton}
        flush
      >
        {webhooks.length === 0 ? (
          <EmptyState
            icon={Webhook}
            title="No webhooks yet"
            description="Add your server's address, and it hears of each lead, sale or ban that you choose."
            topic="integrations#webhooks"
          />
        ) : (
          <ul className="divide-y">
            {webhooks.map((webhook) => (
              <li key={webhook.id} className="flex flex-wrap items-center gap-2 px-5 py-3.5">
                <div className="min-w-0 flex-1 basis-56">
                  <p className="truncate font-medium">{webhook.url}</p>
                  <p className="text-muted">{webhook.events.join(", ")}</p>
                </div>
                {!webhook.enabled && <Badge tone="warning">Off</Badge>}
                {webhook.enabled && webhook.paused && (
                  <>
                    <Badge tone="warning">Paused: it kept failing</Badge>
                    <ActionButton action={updateWebhookAction.bind(null, org, { id: webhook.id })}>Resume</ActionButton>
                  </>
                )}
                <DialogButton label="Edit" size="small" title="Edit webhook">
                  <EditWebhookForm slug={org} webhook={webhook} />
                </DialogButton>
                <ActionButton action={deleteWebhookAction.bind(null, org, { id: webhook.id })} confirm={REMOVE}>
                  Remove
                </ActionButton>
              </li>
            ))}
          </ul>
        )}
      </Section>
      <DeliveryLog caller={caller} slug={org} kind="webhook" query={await searchParams} />
    </>
  );
}
