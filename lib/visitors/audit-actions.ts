import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

export const visitorExported = defineAuditAction({
  name: "visitor.export",
  targetType: "visitor",
  metadata: z.object({}),
  describe: () => "exported a visitor's data",
});

export const visitorForgotten = defineAuditAction({
  name: "visitor.forget",
  targetType: "visitor",
  metadata: z.object({}),
  describe: () => "erased a visitor",
});

const identity = z.object({ mode: z.string(), linked_domains: z.array(z.string()) });

export const siteIdentityChanged = defineAuditAction({
  name: "site.identity.update",
  targetType: "site",
  metadata: z.object({ before: identity, after: identity }),
  describe: ({ after }, site) => `set visitor identity on ${site} to "${after.mode}"`,
});
