import { z } from "zod";
import { changedFieldsSchema } from "@/lib/platform/audit-trail/changed-fields";
import { type AuditAction, defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const ssoSaved = defineAuditAction({
  name: "auth.sso.save",
  metadata: changedFieldsSchema,
  describe: () => "saved the settings of single sign-on",
});

export const ssoRemoved = defineAuditAction({
  name: "auth.sso.remove",
  metadata: z.object({ issuer: z.string() }),
  describe: ({ issuer }) => `removed single sign-on through ${issuer}`,
});

export const ssoRuleChanged = defineAuditAction({
  name: "auth.sso.require",
  metadata: z.object({ required: z.boolean() }),
  describe: ({ required }) => `${required ? "started" : "stopped"} requiring single sign-on`,
});

function onDomain(name: string, verb: string): AuditAction<object> {
  const describe = (_: object, domain: string): string => `${verb} the mail domain ${domain}`;
  return defineAuditAction({ name, targetType: "sso_domain", metadata: z.object({}), describe });
}

export const ssoDomainAdded = onDomain("auth.sso.domain_add", "added");
export const ssoDomainProved = onDomain("auth.sso.domain_verify", "proved");
export const ssoDomainRemoved = onDomain("auth.sso.domain_remove", "removed");

export const ssoPassed = defineAuditAction({
  name: "auth.sso.success",
  metadata: z.object({}),
  describe: () => "was identified by the organization's issuer",
});

export const ssoRefused = defineAuditAction({
  name: "auth.sso.failure",
  metadata: z.object({ reason: z.string() }),
  describe: ({ reason }) => `was refused single sign-on (${reason.replaceAll("_", " ")})`,
});

export const joinedBySso = defineAuditAction({
  name: "member.join",
  targetType: "user",
  metadata: z.object({ role: z.string() }),
  describe: ({ role }) => `joined as ${role} through single sign-on`,
});
