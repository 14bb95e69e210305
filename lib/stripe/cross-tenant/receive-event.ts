import { decrypt } from "@/lib/platform/crypto/secrets";
import { AppError } from "@/lib/platform/errors";
import { parseJsonObject, refuseUnstorable } from "@/lib/platform/http/read-body";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { lockIdentities } from "@/lib/visitors/identity/identifiers";
import { readStripeEvent } from "../read-event";
import { recordPayment } from "../record-payment";
import { recordRefund } from "../record-refund";
import { isSignedByStripe } from "../signature";

/** Returns once the event's effect is committed. Stripe sends again whatever is refused or fails. */
export async function receiveStripeEvent(organizationId: string, body: Uint8Array, signature: string): Promise<void> {
  const endpoint = await crossTenantDatabase().stripeEndpoint.findFirst({
    where: { organizationId, organization: { deletedAt: null } },
    include: { organization: true },
  });
  if (!endpoint || !isSignedByStripe(body, signature, decrypt(endpoint.signingSecret, organizationId), Date.now())) {
    throw new AppError(
      "bad_request",
      "The Stripe-Signature header is wrong or over 5 minutes old. Check the signing secret.",
    );
  }
  if (endpoint.organization.suspension !== null) throw new AppError("forbidden", "This organization is suspended.");
  const news = readStripeEvent(parseJsonObject(Buffer.from(body).toString()));
  refuseUnstorable(news);
  await scopedTransaction({ organizationId }, async (db) => {
    await lockIdentities(db, [organizationId]);
    if (news?.kind === "payment") await recordPayment(db, organizationId, news);
    if (news?.kind === "refund") await recordRefund(db, organizationId, news);
    await db.stripeEndpoint.updateMany({ data: { lastEventAt: new Date() } });
  });
}
