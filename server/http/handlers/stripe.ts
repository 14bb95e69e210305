import { readBytes } from "@/lib/platform/http/read-body";
import { receiveStripeEvent } from "@/lib/stripe/cross-tenant/receive-event";
import { type Exchange, type Handler, headerOf, sendJson } from "../exchange";
import { toFetchRequest } from "../fetch-bridge";

const STRIPE_PATH = /^\/api\/stripe\/([\da-f]{8}(?:-[\da-f]{4}){3}-[\da-f]{12})$/;
const MAX_BODY_BYTES = 1_048_576;

async function answerStripe({ request, response }: Exchange, organizationId: string): Promise<void> {
  const body = await readBytes(toFetchRequest(request), MAX_BODY_BYTES);
  await receiveStripeEvent(organizationId, body, headerOf(request, "stripe-signature") ?? "");
  sendJson(response, 200, { received: true });
}

export const stripeHandler: Handler = (exchange) => {
  const organizationId = exchange.request.method === "POST" && STRIPE_PATH.exec(exchange.path)?.[1];
  return organizationId ? answerStripe(exchange, organizationId) : undefined;
};
