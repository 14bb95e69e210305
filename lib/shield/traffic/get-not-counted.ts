import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { OTHER_PATHS } from "../path-counts";
import { DETAIL_DAYS, dayRangeInput, daysAsked } from "./days";

const MOST_LISTED = 20;
const FEWEST_TO_JUDGE = 10;

const shareSchema = z.object({
  page_loads: z.int().describe("The real page loads that were examined."),
  not_counted: z.int().describe("Those among them that sent no pageview."),
  percent: z.number().nullable(),
});

export type Share = z.output<typeof shareSchema>;

function shareOf(loads: number, missed: number): Share {
  return {
    page_loads: loads,
    not_counted: missed,
    percent: loads > 0 ? Math.round((1000 * missed) / loads) / 10 : null,
  };
}

/** No content blocker is so common that it explains nearly every load of a page. */
function seemsToLackSnippet({ page_loads, not_counted }: Share): boolean {
  return page_loads >= FEWEST_TO_JUDGE && not_counted >= 0.95 * page_loads;
}

export const getNotCounted = defineOperation({
  name: "shield.not_counted",
  summary: "An estimate, from the access log, of the share of real page loads that sent no pageview.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    days: z.coerce.number().int().min(1).max(DETAIL_DAYS).default(30),
    ...dayRangeInput,
  }),
  output: z.object({
    estimate: shareSchema,
    browsers: z.array(shareSchema.extend({ browser: z.string() })),
    pages_without_snippet: z.array(shareSchema.extend({ path: z.string() })),
  }),
  async run(context, { domain, days, ...range }) {
    const { id: siteId } = await findSite(context, domain);
    async function sharesBy(kind: "page" | "browser"): Promise<(Share & { name: string })[]> {
      const rows = await context.db.pageLoadCount.groupBy({
        by: "name",
        where: { siteId, kind, day: daysAsked(range, days, DETAIL_DAYS) },
        _sum: { loads: true, missed: true },
        orderBy: [{ _sum: { loads: "desc" } }, { name: "asc" }],
        take: 5000,
      });
      return rows.map(({ name, _sum }) => ({ name, ...shareOf(_sum.loads ?? 0, _sum.missed ?? 0) }));
    }
    const browsers = await sharesBy("browser");
    const bare = (await sharesBy("page")).filter((page) => page.name !== OTHER_PATHS && seemsToLackSnippet(page));
    const sumOf = (field: "page_loads" | "not_counted"): number => browsers.reduce((sum, row) => sum + row[field], 0);
    return {
      estimate: shareOf(sumOf("page_loads"), sumOf("not_counted")),
      browsers: browsers.slice(0, MOST_LISTED).map((row) => ({ ...row, browser: row.name })),
      pages_without_snippet: bare.slice(0, MOST_LISTED).map((row) => ({ ...row, path: row.name })),
    };
  },
});
