import { lockAs } from "@/lib/organizations/members/authority";
import { AppError, notFound } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import { roleCan } from "@/lib/platform/operations/permissions";
import type { Prisma } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { requireRoomFor } from "@/lib/usage/require-room";
import { transferAccepted, transferDeclined, transferWithdrawn } from "../audit-actions";
import { lockBoth, recordInBoth } from "../both-organizations";
import { moveSite } from "../move-site";
import { findStandingTransfers, involving, type Transfer } from "./find-transfers";

/** Spends the offer under both organizations' locks, so that it is answered once. */
function settle(
  caller: Caller,
  where: Prisma.SiteTransferWhereInput,
  work: (db: Transaction, transfer: Transfer) => Promise<void>,
): Promise<Transfer> {
  return crossTenantDatabase().$transaction(async (db) => {
    const found = await db.siteTransfer.findFirst({ where });
    if (found) await lockBoth(db, [found.organizationId, found.recipientId]);
    const [transfer] = found ? await findStandingTransfers(db, where) : [];
    if (!transfer) throw notFound("Transfer");
    await lockAs(db, caller, "sites:delete");
    await db.siteTransfer.delete({ where: { id: transfer.id } });
    await work(db, transfer);
    return transfer;
  });
}

export function acceptOffer(caller: Caller, id: string): Promise<Transfer> {
  return settle(caller, { id, recipientId: caller.organizationId }, async (db, transfer) => {
    const sender = await db.membership.findFirst({
      where: { organizationId: transfer.from.id, userId: transfer.senderId },
    });
    if (!sender || !roleCan(sender.role, "sites:delete")) {
      throw new AppError("conflict", "Whoever offered this site may no longer do so. Ask for a new offer.");
    }
    await requireRoomFor(db, caller.organizationId, "sites");
    await recordInBoth(db, transfer, {
      caller,
      action: transferAccepted,
      inSender: (unit) => moveSite(unit, transfer),
    });
  });
}

export function dropOffer(caller: Caller, id: string): Promise<Transfer> {
  return settle(caller, { id, ...involving(caller) }, (db, transfer) => {
    const action = transfer.from.id === caller.organizationId ? transferWithdrawn : transferDeclined;
    return recordInBoth(db, transfer, { caller, action });
  });
}
