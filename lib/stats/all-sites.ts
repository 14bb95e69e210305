import { loadHiddenRows } from "@/lib/deletions/hidden-rows";
import { AppError } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Goal, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { canonicalJson } from "@/lib/platform/text/canonical-json";
import { presentGoal } from "@/lib/sites/goals/goal-schema";
import { readableBy } from "@/lib/sites/readable-sites";
import { ALL_SITES } from "./query/vocabulary";
import { earliestOf, findStatsSite, type StatsGoal, type StatsSite } from "./stats-site";

const MAX_SITES = 1000;

/** Between equally common zones, that of the oldest site. */
export function commonestZone(sites: Pick<Site, "timezone">[]): string {
  const counts = new Map<string, number>();
  for (const { timezone } of sites) counts.set(timezone, (counts.get(timezone) ?? 0) + 1);
  return [...counts].sort(([, a], [, b]) => b - a)[0]?.[0] ?? "Etc/UTC";
}

/** Goals that agree in name and meaning become one. Where a name means several things, each says whose it is. */
function mergeGoals(sites: (Site & { goals: Goal[] })[]): StatsGoal[] {
  const merged = new Map<string, Required<StatsGoal>>();
  const names = new Set<string>();
  for (const site of sites) {
    for (const goal of site.goals.map(presentGoal)) {
      const meaning = canonicalJson({ ...goal, id: null });
      const same = merged.get(meaning);
      if (same) {
        same.siteIds.push(site.id);
        continue;
      }
      const name = names.has(goal.display_name) ? `${goal.display_name} (${site.domain})` : goal.display_name;
      names.add(name);
      merged.set(meaning, { ...goal, display_name: name, siteIds: [site.id] });
    }
  }
  return [...merged.values()]
    .map((goal) => (goal.siteIds.length === sites.length ? { ...goal, siteIds: undefined } : goal))
    .sort((a, b) => a.display_name.localeCompare(b.display_name));
}

/** All the sites that the caller may read, or the named ones among them, as one. Imported daily totals are left out. */
export async function loadAllSites(db: Transaction, caller: Caller, domains?: string[]): Promise<StatsSite> {
  const sites = await db.site.findMany({
    where: { ...readableBy(caller), domain: domains && { in: domains } },
    include: {
      goals: true,
      imports: { where: { kind: "events" }, select: { id: true, status: true, deletedAt: true, firstDay: true } },
    },
    orderBy: { id: "asc" },
    take: MAX_SITES + 1,
  });
  if (sites.length > MAX_SITES) throw new AppError("invalid", `At most ${MAX_SITES} sites can be read as one.`);

  const imports = sites.flatMap((site) => site.imports);
  const shown = imports.flatMap(({ id, status, deletedAt, firstDay }) =>
    status === "completed" && !deletedAt && firstDay ? { id, firstDay } : [],
  );
  const timezone = commonestZone(sites);
  const [firstEventAt = null] = sites.flatMap((site) => site.firstEventAt ?? []).sort((a, b) => +a - +b);
  return {
    id: caller.organizationId,
    organizationId: caller.organizationId,
    domain: ALL_SITES,
    members: sites.map(({ id, domain }) => ({ id, domain })),
    timezone,
    firstEventAt: earliestOf({ firstEventAt, timezone }, shown),
    mergeTrailingSlash: sites.length > 0 && sites.every((site) => site.mergeTrailingSlash),
    goals: mergeGoals(sites),
    signal: caller.signal,
    segments: [],
    importedTotals: [],
    hidden: await loadHiddenRows(db, sites),
    hiddenImportIds: imports.map(({ id }) => id).filter((id) => !shown.some((one) => one.id === id)),
  };
}

/** Like `findStatsSite`, for the reads that also take `*`. */
export function findOneOrAllSites(context: { transact: Transact; caller: Caller }, name: string): Promise<StatsSite> {
  if (name !== ALL_SITES) return findStatsSite(context, name);
  return context.transact(({ db }) => loadAllSites(db, context.caller));
}
