import { ANONYMOUS_ACTOR, type Origin } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import type { Subscription } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { storableText } from "@/lib/platform/text/user-text";
import { reportUnsubscribed } from "../audit-actions";

export function findSubscription(token: string): Promise<(Subscription & { site: { domain: string } }) | null> {
  return crossTenantDatabase().subscription.findUnique({
    where: { token: storableText(token) },
    include: { site: { select: { domain: true } } },
  });
}

/** Does nothing the second time. */
export async function unsubscribeByToken(token: string, origin: Origin): Promise<void> {
  const found = await findSubscription(token);
  if (!found) return;
  const { id, organizationId, email, kind, site } = found;
  await transactor(
    { organizationId },
    { actor: ANONYMOUS_ACTOR, origin },
  )(async ({ db, audit }) => {
    const { count } = await db.subscription.deleteMany({ where: { id } });
    if (count > 0) audit(reportUnsubscribed, { target: { id, label: email }, metadata: { domain: site.domain, kind } });
  });
}
