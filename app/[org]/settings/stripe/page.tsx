import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Time } from "@/app/_ui/time";
import { getStripeEndpoint } from "@/lib/stripe/manage-endpoint";
import { connectStripeAction, disconnectStripeAction } from "./actions";

export const metadata: Metadata = { title: "Stripe" };

export default async function StripePage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { org } = await params;
  const { caller } = await requireMember(org);
  const { url, events, connected, last_event_at } = await orNotFound(getStripeEndpoint(caller, {}));
  const status = connected && (
    <>
      <Badge tone={last_event_at ? "positive" : "warning"}>
        {last_event_at ? "Connected" : "Waiting for an event"}
      </Badge>
      <ActionButton
        action={disconnectStripeAction.bind(null, org, {})}
        confirm={{ title: "Disconnect Stripe?", description: "Sales that were recorded stay." }}
      >
        Disconnect
      </ActionButton>
    </>
  );
  return (
    <Section
      title="Sales from Stripe"
      description="Checkouts, paid invoices and refunds become sales of the right person and link."
      actions={status}
    >
      <div className="grid grid-cols-1 gap-3">
        {last_event_at && (
          <p>
            The last event came on <Time value={last_event_at} />.
          </p>
        )}
        <p>1. In Stripe, add a webhook endpoint with this URL:</p>
        <CodeBlock code={url} copyLabel="Copy URL" />
        <p>2. Select these events:</p>
        <CodeBlock code={events.join("\n")} copyLabel="Copy events" />
        <Form action={connectStripeAction.bind(null, org)} successMessage="Saved.">
          <TextField
            name="signing_secret"
            label="3. Paste its signing secret"
            type="password"
            autoComplete="off"
            placeholder="whsec_…"
          />
          <SubmitButton className="justify-self-start">{connected ? "Replace secret" : "Connect Stripe"}</SubmitButton>
        </Form>
        <p className="text-muted">
          A buyer is recognised by their email address. To name the click outright, pass its gh_id as the checkout's
          client_reference_id.
        </p>
      </div>
    </Section>
  );
}
