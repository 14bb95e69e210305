import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const organizationCreated = defineAuditAction({
  name: "organization.create",
  targetType: "organization",
  metadata: z.object({ slug: z.string() }),
  describe: (_, name) => `created the organization ${name}`,
});

export const apiKeyCreated = defineAuditAction({
  name: "api_key.create",
  targetType: "api_key",
  metadata: z.object({ scopes: z.array(z.string()) }),
  describe: (_, name) => `created the API key ${name}`,
});
