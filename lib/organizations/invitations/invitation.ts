import { z } from "zod";
import type { AuditDetails } from "@/lib/platform/audit-trail/define-audit-action";
import { notFound } from "@/lib/platform/errors";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Invitation, Prisma, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { invitationRevoked } from "../audit-actions";
import { guestRoleSchema, roleOrGuestSchema } from "../organization-schema";

export const invitationSchema = z.object({
  id: z.uuid(),
  email: z.string(),
  role: roleOrGuestSchema,
  site: z.string().nullable().describe("The domain of the site that a guest is invited to."),
  guest_role: guestRoleSchema.nullable(),
  status: z.enum(["pending", "expired"]),
  created_at: z.iso.datetime(),
  expires_at: z.iso.datetime(),
});

export const linkedInvitationSchema = invitationSchema.extend({
  url: z.string().describe("A link to pass on yourself. It is shown this once."),
});

export type InvitationView = z.output<typeof invitationSchema>;
export type LinkedInvitation = z.output<typeof linkedInvitationSchema>;

export type InvitationWithSite = Invitation & { site: Site | null };

export function presentInvitation(invitation: InvitationWithSite): InvitationView {
  const { id, email, role, site, guestRole, createdAt, expiresAt } = invitation;
  return {
    id,
    email,
    role,
    site: site?.domain ?? null,
    guest_role: guestRole,
    status: expiresAt > new Date() ? "pending" : "expired",
    created_at: createdAt.toISOString(),
    expires_at: expiresAt.toISOString(),
  };
}

/** Ends the phrase "invited as". */
export function describeOfferedRole({
  role,
  site,
  guestRole,
}: Pick<InvitationWithSite, "role" | "site" | "guestRole">): string {
  return site ? `guest ${guestRole} of ${site.domain}` : role;
}

export function aboutInvitation(invitation: InvitationWithSite): AuditDetails<{ role: string; domain?: string }> {
  const { id, email, role, site, guestRole } = invitation;
  return {
    target: { id, label: email },
    metadata: site ? { role: `guest ${guestRole}`, domain: site.domain } : { role },
  };
}

export async function findPendingInvitation(db: Transaction, id: string): Promise<InvitationWithSite> {
  const invitation = await db.invitation.findUnique({ where: { id, status: "pending" }, include: { site: true } });
  if (!invitation) throw notFound("Invitation");
  return invitation;
}

export async function revokeInvitations(
  { db, audit }: UnitOfWork,
  where: Prisma.InvitationWhereInput & { organizationId: string },
): Promise<void> {
  const revoked = await db.invitation.updateManyAndReturn({
    where: { ...where, status: "pending" },
    data: { status: "revoked" },
    include: { site: true },
  });
  for (const invitation of revoked) audit(invitationRevoked, aboutInvitation(invitation));
}
