import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { retentionChanged } from "./audit-actions";

const DAYS = "Must be a whole number from 7 to 3650";

export const setAuditRetention = defineOperation({
  name: "audit.set_retention",
  summary: "Set how many days the audit log is kept (null for ever), and whether it is archived before pruning.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({ days: z.int(DAYS).min(7, DAYS).max(3650, DAYS).nullable(), archive: z.boolean() }),
  output: z.void(),
  async run({ db, audit, caller }, after) {
    const where = { id: caller.organizationId };
    const { auditRetentionDays: days, archivesAudit: archive } = await db.organization.findUniqueOrThrow({ where });
    await db.organization.update({ where, data: { auditRetentionDays: after.days, archivesAudit: after.archive } });
    audit(retentionChanged, { metadata: { before: { days, archive }, after } });
  },
});
