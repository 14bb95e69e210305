import type { ReactNode } from "react";
import type { PagePeriod } from "@/app/_server/period";
import { sectionHref } from "@/app/_shell/places";
import { BarList } from "@/app/_ui/bar-list";
import { counted, formatCount, formatRevenue, withoutScheme } from "@/app/_ui/format";
import { Mark } from "@/app/_ui/marks/mark";
import { getAllLinksStats } from "@/lib/links/figures/get-link-stats";
import type { Caller } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import { getShieldSummary } from "@/lib/shield/get-summary";
import { reportAttribution } from "@/lib/visitors/attribution/report-attribution";
import { shieldPath } from "../shield/shield-path";
import { type CardContent, HomeCard } from "./home-card";
import { loadVisitors } from "./visitors-card";

const TOP = 4;

export interface HomeView {
  caller: Caller;
  slug: string;
  period: PagePeriod;
}

async function loadClicks({ caller, slug, period: { from, to, timezone, params } }: HomeView): Promise<CardContent> {
  const { total_clicks, unique_clicks, top_links } = await getAllLinksStats(caller, { from, to, timezone });
  const samePeriod = new URLSearchParams(params);
  const rows = top_links.slice(0, TOP).map(({ id, short_url, clicks }) => ({
    label: withoutScheme(short_url),
    value: clicks,
    href: `/${slug}/links/${id}?${samePeriod}`,
  }));
  return {
    href: `/${slug}/links/figures?${samePeriod}`,
    figure: formatCount(total_clicks),
    note: `${formatCount(unique_clicks)} unique`,
    details: <BarList rows={rows} empty="No clicks in this period" />,
  };
}

async function loadRevenue({ caller, slug, period: { since, until, params } }: HomeView): Promise<CardContent> {
  const { rows, total } = await reportAttribution(caller, { since, until });
  const href = sectionHref(slug, "/attribution", undefined, params);
  // Amounts in different currencies cannot be ranked, so then the bars count sales.
  const isOneCurrency = total.revenue.length === 1;
  const earners = rows
    .filter(({ sales }) => sales > 0)
    .map(({ label, sales, revenue }) => ({
      label,
      value: isOneCurrency ? (revenue[0]?.amount_cents ?? 0) : sales,
      display: formatRevenue(revenue),
      mark: <Mark dimension="source" value={label} />,
      href,
    }))
    .sort((a, b) => b.value - a.value);
  return {
    href,
    figure: formatRevenue(total.revenue),
    note: `${counted(total.sales, "sale")} and ${counted(total.leads, "lead")}, as your server reported`,
    details: <BarList rows={earners.slice(0, TOP)} empty="No sales in this period" />,
  };
}

async function loadBans({ caller, slug, period: { since, until, params } }: HomeView): Promise<CardContent> {
  const { bans, active_bans, sites } = await getShieldSummary(caller, { since, until });
  const rows = sites
    .filter((site) => site.bans > 0)
    .slice(0, TOP)
    .map(({ domain, bans }) => ({
      label: readableHost(domain),
      value: bans,
      href: `${shieldPath(slug, domain)}/bans?state=all`,
    }));
  return {
    href: sectionHref(slug, "/shield", undefined, params),
    figure: formatCount(bans),
    note: `${formatCount(active_bans)} in effect now`,
    details: <BarList rows={rows} empty="No bans in this period" />,
  };
}

export function HomeCards(view: HomeView): ReactNode {
  return (
    <div className="grid grid-cols-1 gap-5 lg:grid-cols-3">
      <HomeCard title="Visitors" load={() => loadVisitors(view)} className="lg:col-span-3" />
      <HomeCard title="Link clicks" load={() => loadClicks(view)} />
      <HomeCard title="Revenue" load={() => loadRevenue(view)} />
      <HomeCard title="Bans" load={() => loadBans(view)} />
    </div>
  );
}
