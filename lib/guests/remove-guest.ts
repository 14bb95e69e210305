import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { revokeInvitations } from "@/lib/organizations/invitations/invitation";
import { lockAs } from "@/lib/organizations/members/authority";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import { findSite, ownedBy } from "@/lib/sites/find-site";
import { guestRemoved } from "./audit-actions";
import { WITH_USER } from "./guest-schema";

/**
 * Ends the access of a site's guests, or of the one with this address, with their invitations and mailed reports.
 * A guest who has no other site leaves the organization.
 */
export async function removeGuestsOf(unit: UnitOfWork, site: Site, email?: string): Promise<void> {
  const { db, audit } = unit;
  await revokeInvitations(unit, { ...ownedBy(site), email });
  const guests = await db.siteGuest.findMany({
    where: { siteId: site.id, membership: { user: { email } } },
    include: WITH_USER,
  });
  for (const { id, role, userId, membership } of guests) {
    await db.subscription.deleteMany({ where: { siteId: site.id, email: membership.user.email } });
    await db.siteGuest.delete({ where: { id } });
    await db.membership.deleteMany({
      where: { organizationId: site.organizationId, userId, role: "guest", guestOf: { none: {} } },
    });
    audit(guestRemoved, {
      target: { id: userId, label: membership.user.email },
      metadata: { domain: site.domain, role },
    });
  }
}

export const removeGuest = defineOperation({
  name: "guests.delete",
  summary: "Remove a guest from a site, or withdraw their invitation.",
  permission: "members:write",
  input: z.object({ site_id: z.string(), email: emailSchema }),
  output: z.object({ deleted: z.literal(true) }),
  async run(context, { site_id, email }) {
    await lockAs(context.db, context.caller, "members:write");
    await removeGuestsOf(context, await findSite(context, site_id), email);
    return { deleted: true as const };
  },
});
