import { z } from "zod";
import type { AuditDetails } from "@/lib/platform/audit-trail/define-audit-action";
import { notFound } from "@/lib/platform/errors";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Invitation, Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { invitationRevoked } from "../audit-actions";
import { roleSchema } from "../organization-schema";

export const invitationSchema = z.object({
  id: z.uuid(),
  email: z.string(),
  role: roleSchema,
  status: z.enum(["pending", "expired"]),
  created_at: z.iso.datetime(),
  expires_at: z.iso.datetime(),
});

export const linkedInvitationSchema = invitationSchema.extend({
  url: z.string().describe("A link to pass on yourself. It is shown this once."),
});

export type InvitationView = z.output<typeof invitationSchema>;
export type LinkedInvitation = z.output<typeof linkedInvitationSchema>;

export function presentInvitation({ id, email, role, createdAt, expiresAt }: Invitation): InvitationView {
  const status = expiresAt > new Date() ? "pending" : "expired";
  return { id, email, role, status, created_at: createdAt.toISOString(), expires_at: expiresAt.toISOString() };
}

export function aboutInvitation({ id, email, role }: Invitation): AuditDetails<{ role: string }> {
  return { target: { id, label: email }, metadata: { role } };
}

export async function findPendingInvitation(db: Transaction, id: string): Promise<Invitation> {
  const invitation = await db.invitation.findUnique({ where: { id, status: "pending" } });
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
  });
  for (const invitation of revoked) audit(invitationRevoked, aboutInvitation(invitation));
}
