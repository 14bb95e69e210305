import { z } from "zod";
import { encrypt } from "@/lib/platform/crypto/secrets";
import { appUrl } from "@/lib/platform/mail/send-mail";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { StripeEndpoint } from "@/lib/platform/prisma/client";
import { stripeConnected, stripeDisconnected } from "./audit-actions";
import { STRIPE_EVENTS } from "./read-event";

const endpointSchema = z.object({
  url: z.string().describe("Where Stripe is to send its events."),
  events: z.array(z.string()).describe("The events to select in Stripe."),
  connected: z.boolean(),
  last_event_at: z.iso.datetime().nullable(),
});

function presentEndpoint(organizationId: string, endpoint: StripeEndpoint | null): z.output<typeof endpointSchema> {
  return {
    url: appUrl(`/api/stripe/${organizationId}`),
    events: STRIPE_EVENTS,
    connected: endpoint !== null,
    last_event_at: endpoint?.lastEventAt?.toISOString() ?? null,
  };
}

export const getStripeEndpoint = defineOperation({
  name: "stripe.get",
  summary: "Get the address to which Stripe sends the organization's sales, and whether it is in use.",
  permission: "integrations:write",
  input: z.object({}),
  output: endpointSchema,
  run: async ({ db, caller }) => presentEndpoint(caller.organizationId, await db.stripeEndpoint.findFirst()),
});

export const connectStripe = defineOperation({
  name: "stripe.connect",
  summary: "Take sales from Stripe, by saving the signing secret of the webhook that sends them.",
  permission: "integrations:write",
  input: z.object({
    signing_secret: z
      .string()
      .trim()
      .regex(/^whsec_[!-~]{8,200}$/, "Must be the webhook's signing secret, which starts with whsec_"),
  }),
  output: endpointSchema,
  async run({ db, audit, caller: { organizationId } }, { signing_secret }) {
    const update = { signingSecret: encrypt(signing_secret, organizationId), lastEventAt: null };
    const endpoint = await db.stripeEndpoint.upsert({
      where: { organizationId },
      create: { organizationId, ...update },
      update,
    });
    audit(stripeConnected, { metadata: {} });
    return presentEndpoint(organizationId, endpoint);
  },
});

export const disconnectStripe = defineOperation({
  name: "stripe.disconnect",
  summary: "Stop taking sales from Stripe. Those that were recorded stay.",
  permission: "integrations:write",
  input: z.object({}),
  output: z.void(),
  async run({ db, audit }) {
    const { count } = await db.stripeEndpoint.deleteMany();
    if (count > 0) audit(stripeDisconnected, { metadata: {} });
  },
});
