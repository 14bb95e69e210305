import { z } from "zod";
import { annotationSchema, markSchema, presentAnnotation } from "@/lib/annotations/annotation";
import { loggedChanges } from "@/lib/annotations/logged-changes";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { readableHost } from "@/lib/platform/text/readable-host";
import { funnelSchema, presentFunnel } from "@/lib/sites/funnels/funnel-schema";
import { goalSchema, presentGoal } from "@/lib/sites/goals/goal-schema";
import { presentSegment, segmentSchema } from "@/lib/stats/segments/segment";
import type { StatsSite } from "@/lib/stats/stats-site";

export const dashboardSiteSchema = z.object({
  domain: z.string(),
  name: z.string().describe("The domain as people write it."),
  timezone: z.string(),
  first_event_at: z.iso.datetime().nullable(),
  imported_since: z.iso.date().nullable().describe("The first day that any import has."),
  imported_totals_until: z.iso.date().nullable().describe("The last day that imported daily totals cover."),
  goals: z.array(goalSchema),
  funnels: z.array(funnelSchema),
  segments: z.array(segmentSchema),
  annotations: z.array(annotationSchema),
  logged_changes: z.array(markSchema),
  site_names: z.record(z.string(), z.string()).optional().describe("For all sites: each as people write it."),
  limited_to: z.int().optional().describe("The segment beyond which a shared link shows nothing."),
});

/** All that a dashboard's page knows of its site. A shared one sends this to anybody who has its link. */
export type DashboardSite = z.output<typeof dashboardSiteSchema>;

/** Without a reader, personal segments are left out, and so are the notes that were not shared. */
export async function describeSite(db: Transaction, site: Site, reader: Caller | null): Promise<DashboardSite> {
  const readerId = reader?.userId ?? null;
  const where = { siteId: site.id };
  const goals = await db.goal.findMany({ where, orderBy: { displayName: "asc" } });
  const funnels = await db.funnel.findMany({ where, orderBy: { name: "asc" } });
  const segments = await db.segment.findMany({
    where: { ...where, OR: [{ ownerId: null }, { ownerId: readerId }] },
    orderBy: { name: "asc" },
  });
  const imports = await db.import.findMany({
    where: { ...where, status: "completed", deletedAt: null },
    select: { kind: true, firstDay: true, lastDay: true },
    orderBy: { firstDay: "asc" },
  });
  const annotations = await db.annotation.findMany({
    where: readerId ? { ...where, OR: [{ ownerId: null }, { ownerId: readerId }] } : { ...where, isShared: true },
    orderBy: { datetime: "desc" },
  });
  const lastDays = imports.filter(({ kind }) => kind === "totals").map(({ lastDay }) => lastDay);
  return {
    domain: site.domain,
    name: readableHost(site.domain),
    timezone: site.timezone,
    first_event_at: site.firstEventAt?.toISOString() ?? null,
    imported_since: imports[0]?.firstDay ?? null,
    imported_totals_until: lastDays.sort().at(-1) ?? null,
    goals: goals.map(presentGoal),
    funnels: funnels.map(presentFunnel),
    segments: segments.map(presentSegment),
    annotations: annotations.map((annotation) => presentAnnotation(site, annotation)),
    // The audit log is the whole organization's.
    logged_changes: reader && reader.role !== "guest" ? await loggedChanges(db, site) : [],
  };
}

/** Funnels, segments and notes belong to single sites. */
export function describeAllSites({ domain, timezone, firstEventAt, goals, members = [] }: StatsSite): DashboardSite {
  return {
    domain,
    name: "All sites",
    site_names: Object.fromEntries(members.map((site) => [site.domain, readableHost(site.domain)])),
    timezone,
    first_event_at: firstEventAt?.toISOString() ?? null,
    imported_since: null,
    imported_totals_until: null,
    goals,
    funnels: [],
    segments: [],
    annotations: [],
    logged_changes: [],
  };
}
