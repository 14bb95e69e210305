import { Temporal } from "temporal-polyfill";
import { type HiddenRows, loadHiddenRows } from "@/lib/deletions/hidden-rows";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { Prisma, Segment, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";
import { type GoalView, presentGoal } from "@/lib/sites/goals/goal-schema";
import type { Filter } from "./query/filters";
import { type Rollups, rollupsOf } from "./rollups/parts";
import { wholeDays } from "./time/date-range";

export interface StatsGoal extends GoalView {
  /** When several sites are read as one, those that have this goal. */
  siteIds?: string[];
}

/** All that the engine knows of a site. Whoever loads one has decided that the asker may see its figures. */
export interface StatsSite extends Pick<Site, "id" | "organizationId" | "domain" | "timezone" | "firstEventAt"> {
  goals: StatsGoal[];
  segments: Pick<Segment, "id" | "filters">[];
  /** Finished imports of daily totals. */
  importedTotals: { id: string; firstDay: string; lastDay: string; hasScrollDepth: boolean }[];
  /** Imports of raw events that are unfinished, or on their way out. */
  hiddenImportIds: string[];
  /** What has been deleted, or has expired, and is still stored. */
  hidden: HiddenRows;
  mergeTrailingSlash: boolean;
  /** Absent when several sites are read as one. */
  rollups?: Rollups;
  /** Aborted when whoever asked has gone, which cancels the queries. */
  signal?: AbortSignal;
  /** Present when this stands for several sites that are read as one. */
  members?: Pick<Site, "id" | "domain">[];
  /** Filters that hold for every read, whatever it asks: those of a shared link's segment. */
  confinedTo?: Filter[];
}

/** The site's first event, or the start of the earliest of these days if that is sooner. */
export function earliestOf(
  { firstEventAt, timezone }: Pick<Site, "firstEventAt" | "timezone">,
  days: { firstDay: string }[],
): Date | null {
  const starts = days
    .map(({ firstDay }) => Temporal.PlainDate.from(firstDay))
    .map((day) => wholeDays(day, day, timezone).from * 1000);
  const earliest = Math.min(firstEventAt?.getTime() ?? Infinity, ...starts);
  return earliest < Infinity ? new Date(earliest) : null;
}

/** What is loaded along with a site, in the same statement. */
export const WITH_STATS_SETTINGS = {
  goals: { orderBy: { displayName: "asc" } },
  segments: { select: { id: true, filters: true } },
  imports: { omit: { report: true, checkpoint: true, arguments: true } },
  rollupParts: { where: { staleAt: null } },
} as const;

type SiteWithSettings = Prisma.SiteGetPayload<{ include: typeof WITH_STATS_SETTINGS }>;

export function statsSiteOf(loaded: SiteWithSettings, hidden: HiddenRows): StatsSite & { rollups: Rollups } {
  const { goals, segments, imports, rollupParts, ...site } = loaded;
  const shown = imports.flatMap(({ id, kind, status, deletedAt, firstDay, lastDay, hasScrollDepth }) =>
    status === "completed" && !deletedAt && firstDay && lastDay ? { id, kind, firstDay, lastDay, hasScrollDepth } : [],
  );
  const shownEvents = shown.filter(({ kind }) => kind === "events");
  const shownIds = shownEvents.map(({ id }) => id);
  const unfinished = imports.filter(({ id, kind }) => kind === "events" && !shownIds.includes(id));
  return {
    ...site,
    firstEventAt: earliestOf(site, shownEvents),
    goals: goals.map(presentGoal),
    segments,
    importedTotals: shown.filter(({ kind }) => kind === "totals"),
    hidden,
    hiddenImportIds: unfinished.map(({ id }) => id),
    rollups: rollupsOf(site, shownIds, rollupParts),
  };
}

export async function loadStatsSite(db: Transaction, site: Site): Promise<StatsSite & { rollups: Rollups }> {
  // Deletions first: a change that commits between the two reads then only takes roll-ups out of use early.
  const hidden = await loadHiddenRows(db, [site]);
  return statsSiteOf(await db.site.findUniqueOrThrow({ where: { id: site.id }, include: WITH_STATS_SETTINGS }), hidden);
}

/** For operations. The transaction ends before ClickHouse is asked, so a slow query holds no connection. */
export async function findStatsSite(
  { transact, caller }: { transact: Transact; caller: Caller },
  domain: string,
): Promise<StatsSite> {
  const site = await transact(async ({ db }) => loadStatsSite(db, await findSite({ db, caller }, domain)));
  return { ...site, signal: caller.signal };
}
