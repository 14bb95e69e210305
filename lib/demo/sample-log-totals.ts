import type { Caller } from "@/lib/platform/operations/caller";
import type { Prisma } from "@/lib/platform/prisma/client";
import { startOfLastDays } from "@/lib/shield/traffic/days";
import { findSite, ownedBy } from "@/lib/sites/find-site";
import { ENTRY_PAGES } from "./audience";
import { between } from "./chance";
import { PROBES } from "./sample-bans";
import { MAIN_DOMAIN } from "./sample-sites";
import { transactAs } from "./story";

const DAYS = 30;

/** Requests a day, and the share of them that only use the crawler's name. */
const CRAWLERS: [name: string, requests: number, fakeShare: number][] = [
  ["Googlebot", 410, 0.04],
  ["GPTBot", 260, 0.01],
  ["ClaudeBot", 190, 0],
  ["bingbot", 150, 0.02],
  ["ChatGPT-User", 85, 0],
  ["PerplexityBot", 60, 0],
  ["OAI-SearchBot", 45, 0],
  ["Applebot", 30, 0],
  ["DuckDuckBot", 12, 0],
];

/** Page loads a day, and the share of them that send no pageview. */
const BROWSERS: [name: string, loads: number, missedShare: number][] = [
  ["Chrome", 520, 0.09],
  ["Safari", 250, 0.05],
  ["Firefox", 120, 0.31],
  ["Microsoft Edge", 70, 0.07],
];

type Day = Pick<Prisma.PathCountCreateManyInput, "organizationId" | "siteId" | "day">;

function about(count: number): number {
  return Math.round((count * between(55, 145)) / 100);
}

function probesOn(day: Day): Prisma.PathCountCreateManyInput[] {
  const wave = between(1, 9) === 1 ? 4 : 1;
  return PROBES.map((path, place) => ({ ...day, isProbe: true, path, count: about((wave * 40) / (place + 1)) }));
}

/** The row with the empty path is the crawler's total. */
function crawlersOn(day: Day): Prisma.CrawlerCountCreateManyInput[] {
  return CRAWLERS.flatMap(([crawler, usual, fakeShare]) => {
    const requests = about(usual);
    const impostors = Math.round(requests * fakeShare);
    const verified = requests - impostors;
    const pages = ENTRY_PAGES.map(([percent, path]) => {
      const reads = Math.floor((verified * percent) / 100);
      return { ...day, crawler, path, requests: reads, verified: reads, impostors: 0 };
    });
    return [{ ...day, crawler, path: "", requests, verified, impostors }, ...pages.filter((page) => page.requests > 0)];
  });
}

function pageLoadsOn(day: Day): Prisma.PageLoadCountCreateManyInput[] {
  const withoutSnippet = about(9);
  const browsers = BROWSERS.map(([name, usual, missedShare]) => {
    const loads = about(usual);
    return { ...day, kind: "browser", name, loads, missed: Math.round(loads * missedShare) };
  });
  return [...browsers, { ...day, kind: "page", name: "/status", loads: withoutSnippet, missed: withoutSnippet }];
}

/** The daily totals that a month of the main site's access log would have left. */
export function addSampleLogTotals(caller: Caller): Promise<void> {
  return transactAs(caller)(async ({ db }) => {
    const site = await findSite({ db, caller }, MAIN_DOMAIN);
    const days = Array.from({ length: DAYS }, (_, index) => ({ ...ownedBy(site), day: startOfLastDays(index + 1) }));
    await db.pathCount.createMany({ data: days.flatMap(probesOn) });
    await db.crawlerCount.createMany({ data: days.flatMap(crawlersOn) });
    await db.pageLoadCount.createMany({ data: days.flatMap(pageLoadsOn) });
  });
}
