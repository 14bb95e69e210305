import { formatDays, formatZone } from "@/lib/dashboard/periods";
import { DAY } from "@/lib/platform/durations";
import type { Mail } from "@/lib/platform/mail/mail";
import { appUrl } from "@/lib/platform/mail/send-mail";
import { parseQuery } from "@/lib/stats/query/parse-query";
import { dashboardRequestSchema } from "@/lib/stats/query/request-schema";
import type { ComparedRow } from "@/lib/stats/result/response-schema";
import { runQuery } from "@/lib/stats/run-query";
import type { StatsSite } from "@/lib/stats/stats-site";
import { duePeriod } from "./due-period";

export type Content = Pick<Mail, "subject" | "paragraphs" | "tables"> & { search: string };
type Table = NonNullable<Mail["tables"]>[number];
type DateRange = string | string[];

export const DROP_WINDOW_HOURS = 12;

async function ask(site: StatsSite, now: number, request: object): Promise<ComparedRow[]> {
  const parsed = dashboardRequestSchema.parse({ site_id: site.domain, ...request });
  return (await runQuery(site, parseQuery(site, parsed, now))).results;
}

function count(value: unknown): string {
  return Number(value).toLocaleString("en");
}

/** The event metric makes events answer, as they do for the dashboard's current visitors. */
export async function countVisitors(site: StatsSite, now: number, date_range: DateRange): Promise<number> {
  const [row] = await ask(site, now, { date_range, metrics: ["visitors", "events"] });
  return Number(row?.metrics[0] ?? 0);
}

async function rankings(site: StatsSite, now: number, date_range: DateRange): Promise<Table[]> {
  const tables: Table[] = [];
  for (const [title, dimension] of Object.entries({ Source: "visit:source", Page: "event:page", Goal: "event:goal" })) {
    const request = { date_range, metrics: ["visitors"], dimensions: [dimension], pagination: { limit: 5 } };
    const rows = (await ask(site, now, request)).map((row) => [
      String(row.dimensions[0]).slice(0, 80),
      count(row.metrics[0]),
    ]);
    if (rows.length > 0) tables.push({ header: [title, "Visitors"], rows });
  }
  return tables;
}

export async function composeReport(site: StatsSite, now: number, kind: "weekly" | "monthly"): Promise<Content> {
  const days = duePeriod(kind, site.timezone, now);
  // Three days into the period, the one before it is the latest that is due, in any zone.
  const daysBefore = duePeriod(kind, site.timezone, Date.parse(days[0]) + 3 * DAY);
  const [totals] = await ask(site, now, {
    date_range: days,
    metrics: ["visitors", "pageviews", "bounce_rate"],
    include: { compare: { mode: "custom", date_range: daysBefore } },
  });
  const rows = ["Visitors", "Pageviews", "Bounce rate"].map((name, index) => {
    const change = totals?.comparison?.change[index] ?? 0;
    const [unit, changeUnit] = index === 2 ? ["%", " points"] : ["", "%"];
    const hasBase = Boolean(totals?.comparison?.metrics[index === 1 ? 1 : 0]);
    const signed = `${change > 0 ? "+" : ""}${change}${changeUnit}`;
    return [name, count(totals?.metrics[index]) + unit, hasBase ? signed : "–"];
  });
  return {
    subject: `${kind === "weekly" ? "Weekly" : "Monthly"} report for ${site.domain}`,
    paragraphs: [`${formatDays(days)}, in ${formatZone(site.timezone)} time.`],
    tables: [{ header: ["Figure", "Total", "Change"], rows }, ...(await rankings(site, now, days))],
    search: `?period=custom&from=${days[0]}&to=${days[1]}`,
  };
}

export async function composeSpike(site: StatsSite, now: number, visitors: number): Promise<Content> {
  return {
    subject: `Traffic spike on ${site.domain}`,
    paragraphs: [`Current visitors on ${site.domain}: ${count(visitors)}.`],
    tables: await rankings(site, now, "realtime"),
    search: "?period=realtime",
  };
}

export function composeDrop(site: StatsSite, visitors: number): Content {
  return {
    subject: `Traffic drop on ${site.domain}`,
    paragraphs: [
      `Visitors to ${site.domain} in the last ${DROP_WINDOW_HOURS} hours: ${count(visitors)}.`,
      "If that is unexpected, check that the site is up and that its pages still have the snippet.",
    ],
    search: "?period=24h",
  };
}

export function withDashboardLink({ search, ...content }: Content, slug: string, domain: string): Omit<Mail, "to"> {
  const url = appUrl(`/${slug}/sites/${encodeURIComponent(domain)}${search}`);
  return { ...content, action: { label: "Open the dashboard", url } };
}
