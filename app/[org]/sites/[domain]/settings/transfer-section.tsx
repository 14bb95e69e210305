import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { TextField } from "@/app/_ui/fields";
import { Form, SubmitButton } from "@/app/_ui/form";
import { Time } from "@/app/_ui/time";
import type { Caller } from "@/lib/platform/operations/caller";
import { listTransfers } from "@/lib/transfers/manage-transfers";
import { dropTransferAction, offerTransferAction } from "../../transfer-actions";

const WHAT_STAYS =
  "Its guests, API keys, exports and Cloudflare connection end. Links, visitors and sales stay with this organization.";

export async function TransferSection({
  caller,
  slug,
  domain,
}: {
  caller: Caller;
  slug: string;
  domain: string;
}): Promise<ReactNode> {
  const offer = (await listTransfers(caller, {})).data.find((transfer) => transfer.domain === domain);
  if (offer) {
    return (
      <Section
        title="Transfer"
        description={
          <>
            Offered to {offer.to}. One of its admins can accept on its Sites page until{" "}
            <Time value={offer.expires_at} />.
          </>
        }
        actions={
          <ActionButton action={dropTransferAction.bind(null, slug, { id: offer.id })}>Withdraw offer</ActionButton>
        }
      />
    );
  }
  return (
    <Section
      title="Transfer"
      description="Move the site, with its history and settings, to another organization. Counting goes on, and the snippet stays the same."
      actions={
        <DialogButton label="Transfer site" title={`Transfer ${domain}`} description={WHAT_STAYS}>
          <Form action={offerTransferAction.bind(null, slug)}>
            <input type="hidden" name="domain" value={domain} />
            <TextField
              name="organization"
              label="The other organization's slug"
              hint={`The first part of its pages' addresses, as ${slug} is here.`}
              autoCapitalize="none"
              autoComplete="off"
            />
            <SubmitButton>Send offer</SubmitButton>
          </Form>
        </DialogButton>
      }
    />
  );
}
