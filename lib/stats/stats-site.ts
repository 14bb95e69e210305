import type { Caller } from "@/lib/platform/operations/caller";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Segment, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";
import { type GoalView, presentGoal } from "@/lib/sites/goals/goal-schema";

/** All that the engine knows of a site. Whoever loads one has decided that the asker may see its figures. */
export interface StatsSite extends Pick<Site, "id" | "organizationId" | "domain" | "timezone" | "firstEventAt"> {
  goals: GoalView[];
  segments: Pick<Segment, "id" | "filters">[];
}

export async function loadStatsSite(db: Transaction, site: Site): Promise<StatsSite> {
  const where = { siteId: site.id };
  const goals = await db.goal.findMany({ where, orderBy: { displayName: "asc" } });
  const segments = await db.segment.findMany({ where, select: { id: true, filters: true } });
  return { ...site, goals: goals.map(presentGoal), segments };
}

/** For operations. The transaction ends before ClickHouse is asked, so a slow query holds no connection. */
export function findStatsSite(
  { transact, caller }: { transact: Transact; caller: Caller },
  domain: string,
): Promise<StatsSite> {
  return transact(async ({ db }) => loadStatsSite(db, await findSite({ db, caller }, domain)));
}
