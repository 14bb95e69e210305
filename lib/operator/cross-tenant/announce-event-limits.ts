import { mailOwners } from "@/lib/organizations/members/mail-owners";
import { NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { monthOf } from "@/lib/usage/count-usage";
import { defaultLimits } from "@/lib/usage/limits";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { eventLimitExceeded } from "../audit-actions";
import { mailOperators } from "../mail-operators";
import { recordAct } from "../record-act";

interface Excess {
  id: string;
  name: string;
  used: number;
  limit: number;
}

function findExcesses(month: string): Promise<Excess[]> {
  return crossTenantDatabase().$queryRaw`
    SELECT id, name, used, "limit" FROM (
      SELECT "organizationId" AS id, sum(events)::float8 AS used FROM "MonthlyUsage"
      WHERE month = ${`${month}-01`}::date GROUP BY 1
    ) AS usage JOIN "Organization" USING (id), LATERAL (
      SELECT CASE WHEN limits->'monthly_events' IS NULL THEN ${defaultLimits().monthly_events}::float8
        ELSE (limits->>'monthly_events')::float8 END AS "limit"
    ) AS allowed
    WHERE used > "limit" AND "overLimitIn" IS DISTINCT FROM ${month} AND "deletedAt" IS NULL`;
}

function announce({ id, name, used, limit }: Excess, month: string): Promise<void> {
  const figures = `${used.toLocaleString("en")} events this month, and its limit is ${limit.toLocaleString("en")}`;
  const mail = {
    subject: `${name} is past its limit of events`,
    paragraphs: [`${name} has had ${figures}. Events are still being collected.`],
  };
  return crossTenantDatabase().$transaction(async (db) => {
    const marked = await db.$executeRaw`
      UPDATE "Organization" SET "overLimitIn" = ${month} WHERE id = ${id}::uuid AND "overLimitIn" IS DISTINCT FROM ${month}`;
    if (marked === 0) return;
    await publishEvents(db, id, "usage.limit_exceeded", [{ data: { month, used, limit } }]);
    await recordAct(db, { actor: SYSTEM_ACTOR, origin: NO_ORIGIN }, eventLimitExceeded, {
      target: { id, label: name },
      metadata: { month, used, limit },
      concerns: [{ organizationId: id }],
      async notify(unit) {
        await mailOwners(unit, id, () => ({ ...mail, page: "settings/usage", label: "See the usage" }));
        await mailOperators(unit, { ...mail, page: `organizations/${id}` });
      },
    });
  });
}

/** Tells owners and operators once a month, and once more if the limit is changed and passed again. */
export async function announceEventLimits(): Promise<void> {
  const month = monthOf().toISOString().slice(0, 7);
  for (const excess of await findExcesses(month)) await announce(excess, month);
}
