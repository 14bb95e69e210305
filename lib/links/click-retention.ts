import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { clickRetentionChanged } from "./audit-actions";

const DAYS = "Must be a whole number from 1 to 36500";
const retentionSchema = z.object({
  days: z.int(DAYS).min(1, DAYS).max(36_500, DAYS).nullable().describe("Null keeps clicks for ever."),
});

export const getClickRetention = defineOperation({
  name: "clicks.get_retention",
  summary: "Get how many days the clicks on short links are kept.",
  permission: "links:read",
  input: z.object({}),
  output: retentionSchema,
  async run({ db, caller }) {
    const { clickRetentionDays } = await db.organization.findUniqueOrThrow({ where: { id: caller.organizationId } });
    return { days: clickRetentionDays };
  },
});

export const setClickRetention = defineOperation({
  name: "clicks.set_retention",
  summary: "Set how many days the clicks on short links are kept. Older ones are deleted.",
  permission: "sites:delete",
  input: retentionSchema,
  output: retentionSchema,
  async run({ db, audit, caller }, { days }) {
    const where = { id: caller.organizationId };
    const { clickRetentionDays: before } = await db.organization.findUniqueOrThrow({ where });
    await db.organization.update({ where, data: { clickRetentionDays: days } });
    audit(clickRetentionChanged, { metadata: { before: { days: before }, after: { days } } });
    return { days };
  },
});
