"use client";

import { keepPreviousData, useQuery } from "@tanstack/react-query";
import Link from "next/link";
import { type ReactNode, useState } from "react";
import { AnswersProvider, answerOptions } from "@/app/_dashboard/answers";
import { Change } from "@/app/_dashboard/change";
import { Skeleton } from "@/app/_dashboard/loaded";
import { numberOf } from "@/app/_dashboard/metrics";
import { bucketsOf } from "@/app/_dashboard/series";
import { Avatar } from "@/app/_ui/avatar";
import { Button } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";
import { formatCount } from "@/app/_ui/format";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import type { SiteView } from "@/lib/sites/site-schema";
import type { Trend } from "@/lib/stats/list-trends";
import { ALL_SITES } from "@/lib/stats/query/vocabulary";
import { sitePath } from "./site-path";

/** Fills rows of two and of three. */
const PAGE_SIZE = 102;

const IMPORTED_TOTAL = { date_range: "all", metrics: ["visitors"], include: { imports: true } };
const IMPORTED_SERIES = {
  ...IMPORTED_TOTAL,
  dimensions: ["time:month"],
  include: { imports: true, time_label_rows: true },
};

type ListedSite = Pick<SiteView, "domain" | "first_event_at"> & { name: string };

function Sparkline({ values }: { values: number[] }): ReactNode {
  const peak = Math.max(1, ...values);
  const line = values
    .map((value, index) => `${(100 * index) / (values.length - 1 || 1)},${38 - (36 * value) / peak}`)
    .join(" ");
  return (
    <svg viewBox="0 0 100 40" preserveAspectRatio="none" className="h-14 w-full" aria-hidden="true">
      <polygon points={`0,40 ${line} 100,40`} className="fill-accent/10" />
      <polyline
        points={line}
        fill="none"
        strokeWidth={2}
        strokeLinejoin="round"
        vectorEffect="non-scaling-stroke"
        className="stroke-accent"
      />
    </svg>
  );
}

interface Figures {
  visitors: number;
  change?: number | null;
  series: number[];
  caption: string;
}

/** The last 24 hours or, for a site without an event of its own, whatever it has imported. */
function useFigures(path: string, { first_event_at }: ListedSite, trend?: Trend): Figures | undefined {
  const enabled = !first_event_at && Boolean(trend?.has_imported_totals);
  const total = useQuery({ ...answerOptions({ path }, "query", IMPORTED_TOTAL), enabled }).data;
  const months = useQuery({ ...answerOptions({ path }, "query", IMPORTED_SERIES), enabled }).data;
  if (!enabled) return trend && { ...trend, series: trend.hours, caption: "in 24 hours" };
  if (!total || !months) return;
  const series = bucketsOf(months.meta, months.results).map(({ value }) => numberOf(value));
  return { visitors: numberOf(total.results[0]?.metrics[0]), series, caption: "imported" };
}

interface SiteCardProps {
  slug: string;
  site: ListedSite;
  trend?: Trend;
  problem?: string;
}

function SiteCard({ slug, site, trend, problem }: SiteCardProps): ReactNode {
  const { domain, name } = site;
  const path = sitePath(slug, domain);
  const figures = useFigures(path, site, trend);
  const isWaiting = !site.first_event_at && trend?.has_imported_totals === false && trend.visitors === 0;
  return (
    <Link
      href={path}
      prefetch={false}
      className="grid min-w-0 grid-cols-1 gap-4 rounded-xl border bg-surface p-5 shadow-xs transition hover:border-line-strong hover:shadow-sm"
    >
      <span className="flex items-center gap-2.5">
        <Avatar name={name} />
        <span className="truncate font-semibold text-[15px]">{name}</span>
      </span>
      {figures ? <Sparkline values={figures.series} /> : <Skeleton className="h-14" />}
      <span className="flex h-6 items-center justify-between gap-2 text-muted">
        {isWaiting ? (
          "Waiting for the first visit"
        ) : figures ? (
          <span>
            <strong className="font-semibold text-base text-ink">{formatCount(figures.visitors)}</strong>{" "}
            {figures.visitors === 1 ? "visitor" : "visitors"} {figures.caption}
          </span>
        ) : (
          problem
        )}
        <Change metric="visitors" change={figures?.change} />
      </span>
    </Link>
  );
}

/** One request serves all of these cards. */
function SiteCards({ slug, sites }: { slug: string; sites: ListedSite[] }): ReactNode {
  const asked = { domains: sites.map(({ domain }) => domain) };
  const options = answerOptions({ path: sitePath(slug, ALL_SITES) }, "trends", asked);
  const { data, error } = useQuery({ ...options, placeholderData: keepPreviousData });
  return sites.map((site) => {
    const trend = data?.data.find(({ domain }) => domain === site.domain);
    return <SiteCard key={site.domain} slug={slug} site={site} trend={trend} problem={error?.message} />;
  });
}

export function SiteGrid({ slug, sites }: { slug: string; sites: ListedSite[] }): ReactNode {
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(PAGE_SIZE);
  const matching = sites.filter(({ domain, name }) => `${domain} ${name}`.includes(search.trim().toLowerCase()));
  const pageStarts = Array.from(
    { length: Math.ceil(Math.min(shown, matching.length) / PAGE_SIZE) },
    (_, page) => page * PAGE_SIZE,
  );
  return (
    <AnswersProvider>
      {sites.length > 6 && (
        <input
          type="search"
          aria-label="Search sites"
          placeholder="Search sites"
          value={search}
          onChange={({ target }) => setSearch(target.value)}
          className={classes(INPUT_CLASSES, "mb-4 sm:w-72")}
        />
      )}
      {search && matching.length === 0 && <p className="py-10 text-center text-muted">No site matches</p>}
      <div className="grid gap-4 sm:grid-cols-2 lg:grid-cols-3">
        {pageStarts.map((start) => (
          <SiteCards key={start} slug={slug} sites={matching.slice(start, start + PAGE_SIZE)} />
        ))}
      </div>
      {matching.length > shown && (
        <Button className="mx-auto mt-5 flex" onClick={() => setShown(shown + PAGE_SIZE)}>
          Show more
        </Button>
      )}
    </AnswersProvider>
  );
}
