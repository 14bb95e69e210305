import { z } from "zod";
import { type AuditAction, defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

function change<Shape extends z.ZodRawShape>(
  shape: Shape,
): z.ZodObject<Record<"before" | "after", z.ZodObject<Shape>>> {
  return z.object({ before: z.object(shape), after: z.object(shape) });
}

function withRole(
  name: string,
  targetType: string,
  describe: (email: string, role: string) => string,
): AuditAction<{ role: string }> {
  const metadata = z.object({ role: z.string() });
  return defineAuditAction({ name, targetType, metadata, describe: ({ role }, email) => describe(email, role) });
}

function onOrganization(name: string, verb: string): AuditAction<{ slug: string }> {
  return defineAuditAction({
    name,
    targetType: "organization",
    metadata: z.object({ slug: z.string() }),
    describe: (_, label) => `${verb} the organization ${label}`,
  });
}

export const organizationCreated = onOrganization("organization.create", "created");
export const organizationDeleted = onOrganization("organization.delete", "deleted");
export const organizationRestored = onOrganization("organization.restore", "restored");
export const organizationPurged = onOrganization("organization.purge", "purged");

export const organizationRenamed = defineAuditAction({
  name: "organization.rename",
  targetType: "organization",
  metadata: change({ name: z.string() }),
  describe: ({ after }) => `renamed the organization to ${after.name}`,
});

export const slugChanged = defineAuditAction({
  name: "organization.slug_change",
  targetType: "organization",
  metadata: change({ slug: z.string() }),
  describe: ({ before, after }) => `moved the organization from /${before.slug} to /${after.slug}`,
});

export const secondFactorRuleChanged = defineAuditAction({
  name: "organization.two_factor_change",
  targetType: "organization",
  metadata: change({ required: z.boolean() }),
  describe: ({ after }) => `${after.required ? "started" : "stopped"} requiring two-factor authentication`,
});

export const ownershipTransferred = defineAuditAction({
  name: "organization.transfer",
  targetType: "user",
  metadata: change({ role: z.string() }),
  describe: (_, email) => `transferred ownership to ${email}`,
});

export const roleChanged = defineAuditAction({
  name: "member.role_change",
  targetType: "user",
  metadata: change({ role: z.string() }),
  describe: ({ before, after }, email) => `changed the role of ${email} from ${before.role} to ${after.role}`,
});

export const memberRemoved = withRole("member.remove", "user", (email) => `removed ${email}`);
export const memberLeft = withRole("member.leave", "user", () => "left the organization");

export const memberEntered = defineAuditAction({
  name: "member.enter",
  metadata: z.object({}),
  describe: () => "entered the organization",
});

function onInvitation(
  name: string,
  describe: (email: string, role: string) => string,
): AuditAction<{ role: string; domain?: string }> {
  return defineAuditAction({
    name,
    targetType: "invitation",
    metadata: z.object({ role: z.string(), domain: z.string().optional() }),
    describe: ({ role, domain }, email) => describe(email, domain ? `${role} of ${domain}` : role),
  });
}

export const invitationCreated = onInvitation("invitation.create", (to, role) => `invited ${to} as ${role}`);
export const invitationResent = onInvitation("invitation.resend", (to) => `resent the invitation to ${to}`);
export const invitationLinked = onInvitation("invitation.link", (to) => `made an invitation link for ${to}`);
export const invitationRevoked = onInvitation("invitation.revoke", (to) => `revoked the invitation to ${to}`);
export const invitationAccepted = onInvitation("invitation.accept", (_, role) => `joined as ${role}`);
export const invitationDeclined = onInvitation("invitation.decline", (to) => `declined the invitation to ${to}`);

export const apiKeyCreated = defineAuditAction({
  name: "api_key.create",
  targetType: "api_key",
  metadata: z.object({
    scopes: z.array(z.string()),
    site_id: z.string().nullish(),
    expires_at: z.string().nullish(),
  }),
  describe: (_, name) => `created the API key ${name}`,
});

export const apiKeyRevoked = defineAuditAction({
  name: "api_key.revoke",
  targetType: "api_key",
  metadata: z.object({ revoked_with: z.string().optional() }),
  describe: (_, name) => `revoked the API key ${name}`,
});

export const apiKeyRefused = defineAuditAction({
  name: "auth.api_key.failure",
  targetType: "api_key",
  metadata: z.object({ reason: z.enum(["unknown", "revoked", "expired", "suspended"]) }),
  describe: ({ reason }, name) =>
    `tried ${reason === "unknown" ? "an unknown API key" : `the ${reason} API key ${name}`}`,
});
