import { lockAs } from "@/lib/organizations/members/authority";
import { answersTo } from "@/lib/organizations/slugs";
import { fromNow, HOUR } from "@/lib/platform/durations";
import { AppError, fieldError } from "@/lib/platform/errors";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { Caller } from "@/lib/platform/operations/caller";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { ownedBy } from "@/lib/sites/find-site";
import { transferOffered } from "../audit-actions";
import { lockBoth, recordInBoth } from "../both-organizations";
import { findStandingTransfers, type Transfer } from "./find-transfers";

const LIFETIME = 48 * HOUR;

async function mailAdmins(unit: UnitOfWork, { site, from, to }: Transfer): Promise<void> {
  const admins = await unit.db.membership.findMany({
    where: { organizationId: to.id, role: { in: ["admin", "owner"] } },
    include: { user: true },
    orderBy: { role: "asc" },
    take: 20,
  });
  for (const { user } of admins) {
    await sendMail(unit, {
      to: user.email,
      subject: `${site.domain} is offered to ${to.name}`,
      paragraphs: [`${from.name} would like to transfer ${site.domain}, with its history and settings, to ${to.name}.`],
      action: { label: "Review the offer", url: appUrl(`/${to.slug}/sites`) },
      footer: { text: "The offer lasts 48 hours. If you did not expect it, ignore this message." },
    });
  }
}

export function makeOffer(caller: Caller, { id: siteId }: Site, slug: string): Promise<Transfer> {
  const { organizationId } = caller;
  return crossTenantDatabase().$transaction(async (db) => {
    const to = await db.organization.findFirst({ where: { ...answersTo(slug), deletedAt: null } });
    if (!to) throw fieldError("invalid", "organization", "No organization has this slug.");
    if (to.id === organizationId)
      throw fieldError("invalid", "organization", "The site is in that organization already.");
    await lockBoth(db, [organizationId, to.id]);
    await lockAs(db, caller, "sites:delete");
    const { organization: from, ...site } = await db.site.findUniqueOrThrow({
      where: { id: siteId, organizationId },
      include: { organization: true },
    });
    const [standing] = await findStandingTransfers(db, { siteId });
    if (standing) throw new AppError("conflict", `The site is on offer to ${standing.to.slug}. Withdraw that first.`);

    await db.siteTransfer.deleteMany({ where: { siteId } });
    const data = { ...ownedBy(site), recipientId: to.id, senderId: caller.userId, expiresAt: fromNow(LIFETIME) };
    const transfer = { ...(await db.siteTransfer.create({ data })), site, from, to };
    await recordInBoth(db, transfer, {
      caller,
      action: transferOffered,
      inSender: (unit) => mailAdmins(unit, transfer),
    });
    return transfer;
  });
}
