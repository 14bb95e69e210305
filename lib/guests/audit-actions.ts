import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const role = z.object({ role: z.string() });

export const guestRoleChanged = defineAuditAction({
  name: "member.guest_role_change",
  targetType: "user",
  metadata: z.object({ domain: z.string(), before: role, after: role }),
  describe: ({ domain, after }, email) => `made ${email} a guest ${after.role} of ${domain}`,
});

export const guestRemoved = defineAuditAction({
  name: "member.guest_remove",
  targetType: "user",
  metadata: role.extend({ domain: z.string() }),
  describe: ({ domain }, email) => `removed the guest ${email} from ${domain}`,
});
