import { ago, MINUTE } from "@/lib/platform/durations";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import type { LoggedBrowser } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { loadStatsSite, type StatsSite } from "@/lib/stats/stats-site";
import { OTHER_PATHS } from "../path-counts";
import { dayOf } from "./days";
import { pageOf } from "./note-page-loads";
import { eventsOfVisitors, waitForEventsOf } from "./visitor-events";

/** A browser that has been quiet for this long has fetched its assets and sent its pageviews. */
export const QUIET_FOR = 5 * MINUTE;

const BROWSERS_PER_STEP = 5000;
const PAGES_PER_DAY = 2000;

interface Load {
  day: string;
  page: string;
  browser: string;
  isMissed: boolean;
}

function realLoadsOf({ day, browser, loads, renderedPages }: LoggedBrowser, viewedPaths: string[] = []): Load[] {
  const viewed = new Set(viewedPaths.map(pageOf));
  return loads
    .filter((page) => renderedPages.includes(page))
    .map((page) => ({ day: dayOf(day.getTime()), page, browser, isMissed: !viewed.has(page) }));
}

async function addLoads(db: Transaction, { id, organizationId }: StatsSite, loads: Load[]): Promise<void> {
  const days = [...new Set(loads.map(({ day }) => day))];
  await db.$executeRaw`
    WITH given AS (
      SELECT * FROM json_to_recordset(${JSON.stringify(loads)}::json) AS given (day date, page text, browser text, "isMissed" boolean)
    ), stored AS MATERIALIZED (
      SELECT name FROM "PageLoadCount" WHERE "siteId" = ${id}::uuid AND kind = 'page' AND day = ANY(${days}::date[])
    ), named AS (
      SELECT day, 'browser' AS kind, browser AS name, "isMissed" FROM given
      UNION ALL
      SELECT day, 'page', CASE WHEN (SELECT count(*) FROM stored) < ${PAGES_PER_DAY} OR page IN (SELECT name FROM stored)
        THEN page ELSE ${OTHER_PATHS} END, "isMissed" FROM given
    )
    INSERT INTO "PageLoadCount" AS old ("organizationId", "siteId", day, kind, name, loads, missed)
    SELECT ${organizationId}::uuid, ${id}::uuid, day, kind, name, count(*), count(*) FILTER (WHERE "isMissed")
    FROM named GROUP BY day, kind, name
    ON CONFLICT ("siteId", day, kind, name) DO UPDATE SET loads = old.loads + excluded.loads, missed = old.missed + excluded.missed`;
}

/** Turns the browsers that have gone quiet into daily totals, and forgets them. */
export async function comparePageLoads(
  transact: Transact,
  siteId: string,
  quietSince: Date = ago(QUIET_FOR),
): Promise<void> {
  const where = { siteId, updatedAt: { lte: quietSince } };
  const site = await transact(async ({ db }) => {
    const found = await db.site.findUnique({ where: { id: siteId } });
    return found && loadStatsSite(db, found);
  });
  if (!site) return;
  await waitForEventsOf(siteId);
  for (;;) {
    const browsers = await transact(({ db }) => db.loggedBrowser.findMany({ where, take: BROWSERS_PER_STEP }));
    if (browsers.length === 0) return;
    const since = Math.min(...browsers.map(({ day }) => day.getTime()));
    const real = browsers.filter(({ loads, renderedPages }) => loads.length > 0 && renderedPages.length > 0);
    const events = await eventsOfVisitors(
      site,
      since,
      real.map(({ visitorId }) => visitorId),
    );
    const viewed = new Map(events.map(({ id, pages }) => [id, pages]));
    await transact(async ({ db }) => {
      // Only what this deletes is counted: a browser may have come back meanwhile, or another run may have taken it.
      const taken = await db.$queryRaw<LoggedBrowser[]>`
        DELETE FROM "LoggedBrowser" WHERE "siteId" = ${siteId}::uuid AND "updatedAt" <= ${quietSince}
          AND "visitorId" = ANY(${browsers.map(({ visitorId }) => visitorId)}) RETURNING *`;
      await addLoads(
        db,
        site,
        taken.flatMap((browser) => realLoadsOf(browser, viewed.get(browser.visitorId))),
      );
    });
  }
}
