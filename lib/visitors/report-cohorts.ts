import { z } from "zod";
import { ago, DAY } from "@/lib/platform/durations";
import { defineOperation } from "@/lib/platform/operations/define-operation";

interface CohortCell {
  start: string;
  /** Periods since the cohort's own, or null for the row that gives its size. */
  age: number | null;
  visitors: number;
}

export const reportCohorts = defineOperation({
  name: "visitors.cohorts",
  summary: "Of the visitors first seen in each week or month (UTC), how many were active in each later one.",
  permission: "stats:read",
  input: z.object({
    period: z.enum(["week", "month"]).default("week"),
    count: z.coerce.number().int().min(2).max(52).default(8),
  }),
  output: z.object({
    cohorts: z.array(
      z.object({
        start: z.iso.date(),
        visitors: z.number(),
        returned: z.array(z.number()).describe("One figure for each later period."),
      }),
    ),
  }),
  async run({ db, caller: { organizationId } }, { period, count }) {
    // At least as early as the first period's start. With the organization, it lets each read use an index.
    const since = ago(count * (period === "week" ? 7 : 31) * DAY);
    const cells = await db.$queryRaw<CohortCell[]>`
      WITH period AS (
        SELECT date_trunc(${period}, now()) - ago * ('1 ' || ${period})::interval AS start, ago
        FROM generate_series(0, ${count}::int - 1) AS ago
      ), member AS (
        SELECT id, start, ago FROM "Visitor" JOIN period ON start = date_trunc(${period}, "firstSeenAt")
        WHERE "organizationId" = ${organizationId}::uuid AND "firstSeenAt" >= ${since} AND "mergedIntoId" IS NULL
      ), activity AS (
        SELECT "visitorId", ago FROM "Touch" JOIN period ON start = date_trunc(${period}, "occurredAt")
        WHERE "organizationId" = ${organizationId}::uuid AND "occurredAt" >= ${since}
        UNION
        SELECT "visitorId", ago FROM "VisitorEvent" JOIN period ON start = date_trunc(${period}, "occurredAt")
        WHERE "organizationId" = ${organizationId}::uuid AND "occurredAt" >= ${since}
      )
      SELECT start::date::text, NULL::int AS age, count(id)::int AS visitors FROM period LEFT JOIN member USING (start) GROUP BY 1
      UNION ALL
      SELECT start::date::text, member.ago - activity.ago, count(*)::int FROM member JOIN activity ON "visitorId" = id GROUP BY 1, 2
      ORDER BY 1`;
    const cohorts = cells
      .filter(({ age }) => age === null)
      .map(({ start, visitors }, index) => ({
        start,
        visitors,
        returned: Array.from(
          { length: count - 1 - index },
          (_, later) => cells.find((cell) => cell.start === start && cell.age === later + 1)?.visitors ?? 0,
        ),
      }));
    return { cohorts };
  },
});
