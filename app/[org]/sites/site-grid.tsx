"use client";

import { useQuery } from "@tanstack/react-query";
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
import { sitePath } from "./site-path";

const PAGE_SIZE = 24;
const LAST_DAY = { date_range: "24h", metrics: ["visitors"] };
const TOTAL = { ...LAST_DAY, include: { compare: { mode: "previous_period" } } };
const BY_HOUR = { ...LAST_DAY, dimensions: ["time:hour"], include: { time_label_rows: true } };

/** What a card shows: the last 24 hours or, for a site without an event of its own, whatever it has imported. */
const RECENT = { total: TOTAL, series: BY_HOUR, caption: "in 24 hours" };
const ALL_TIME = { date_range: "all", metrics: ["visitors"], include: { imports: true } };
const IMPORTED = {
  total: ALL_TIME,
  series: { ...ALL_TIME, dimensions: ["time:month"], include: { imports: true, time_label_rows: true } },
  caption: "imported",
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

function SiteCard({ slug, domain, name, first_event_at }: { slug: string } & ListedSite): ReactNode {
  const path = sitePath(slug, domain);
  const history = useQuery({ ...answerOptions({ path }, "query", IMPORTED.total), enabled: !first_event_at }).data;
  const shown = !first_event_at && numberOf(history?.results[0]?.metrics[0]) > 0 ? IMPORTED : RECENT;
  const total = useQuery(answerOptions({ path }, "query", shown.total));
  const series = useQuery(answerOptions({ path }, "query", shown.series)).data;
  const row = total.data?.results[0];
  const visitors = numberOf(row?.metrics[0]);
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
      {series ? (
        <Sparkline values={bucketsOf(series.meta, series.results).map(({ value }) => numberOf(value))} />
      ) : (
        <Skeleton className="h-14" />
      )}
      <span className="flex h-6 items-center justify-between gap-2 text-muted">
        {row ? (
          <span>
            <strong className="font-semibold text-base text-ink">{formatCount(visitors)}</strong>{" "}
            {visitors === 1 ? "visitor" : "visitors"} {shown.caption}
          </span>
        ) : (
          total.error?.message
        )}
        <Change metric="visitors" change={row?.comparison?.change[0]} />
      </span>
    </Link>
  );
}

export function SiteGrid({ slug, sites }: { slug: string; sites: ListedSite[] }): ReactNode {
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(PAGE_SIZE);
  const matching = sites.filter(({ domain, name }) => `${domain} ${name}`.includes(search.trim().toLowerCase()));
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
        {matching.slice(0, shown).map((site) => (
          <SiteCard key={site.domain} slug={slug} {...site} />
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
