import type { Caller } from "@/lib/platform/operations/caller";
import type { Organization, Prisma, Site, SiteTransfer } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { TransferView } from "../transfer-schema";

export type Transfer = SiteTransfer & { site: Site; from: Organization; to: Organization };

/** An offer stands until it expires, and while both organizations do. A site cannot leave a suspended one. */
export async function findStandingTransfers(
  db: Transaction,
  where: Prisma.SiteTransferWhereInput,
): Promise<Transfer[]> {
  const offers = await db.siteTransfer.findMany({
    where: { ...where, expiresAt: { gt: new Date() }, site: { organization: { deletedAt: null, suspension: null } } },
    include: { site: { include: { organization: true } } },
    orderBy: { id: "desc" },
    take: 1000,
  });
  const recipients = await db.organization.findMany({
    where: { id: { in: offers.map(({ recipientId }) => recipientId) }, deletedAt: null },
  });
  return offers.flatMap((offer) => {
    const to = recipients.find(({ id }) => id === offer.recipientId);
    return to ? { ...offer, from: offer.site.organization, to } : [];
  });
}

export function involving({ organizationId }: Caller): Prisma.SiteTransferWhereInput {
  return { OR: [{ organizationId }, { recipientId: organizationId }] };
}

export function presentTransfer({ id, site, from, to, expiresAt }: Transfer, caller: Caller): TransferView {
  const direction = from.id === caller.organizationId ? "outgoing" : "incoming";
  return { id, direction, domain: site.domain, from: from.slug, to: to.slug, expires_at: expiresAt.toISOString() };
}

export async function transfersOf(caller: Caller): Promise<TransferView[]> {
  const transfers = await findStandingTransfers(crossTenantDatabase(), involving(caller));
  return transfers.map((transfer) => presentTransfer(transfer, caller));
}
