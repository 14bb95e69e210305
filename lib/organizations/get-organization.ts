import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { organizationSchema } from "./organization-schema";

export const getOrganization = defineOperation({
  name: "organization.get",
  summary: "Show the organization and its settings.",
  permission: "organization:read",
  input: z.object({}),
  output: organizationSchema.extend({
    requires_two_factor: z.boolean(),
    audit_retention_days: z.number().nullable(),
    archives_audit: z.boolean(),
  }),
  async run({ db, caller }) {
    const organization = await db.organization.findUniqueOrThrow({ where: { id: caller.organizationId } });
    return {
      ...organization,
      role: caller.role,
      requires_two_factor: organization.requiresSecondFactor,
      audit_retention_days: organization.auditRetentionDays,
      archives_audit: organization.archivesAudit,
    };
  },
});
