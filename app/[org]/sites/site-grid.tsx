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
import { sitePath } from "./site-path";

const PAGE_SIZE = 24;
const LAST_DAY = { date_range: "24h", metrics: ["visitors"] };
const TOTAL = { ...LAST_DAY, include: { compare: { mode: "previous_period" } } };
const BY_HOUR = { ...LAST_DAY, dimensions: ["time:hour"], include: { time_label_rows: true } };

function Sparkline({ values }: { values: number[] }): ReactNode {
  const peak = Math.max(1, ...values);
  const line = values
    .map((value, index) => `${(100 * index) / (values.length - 1)},${38 - (36 * value) / peak}`)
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

function SiteCard({ slug, domain }: { slug: string; domain: string }): ReactNode {
  const path = sitePath(slug, domain);
  const total = useQuery(answerOptions({ path }, "query", TOTAL));
  const hours = useQuery(answerOptions({ path }, "query", BY_HOUR)).data;
  const row = total.data?.results[0];
  const visitors = numberOf(row?.metrics[0]);
  return (
    <Link
      href={path}
      prefetch={false}
      className="grid min-w-0 grid-cols-1 gap-4 rounded-xl border bg-surface p-5 shadow-xs transition hover:border-line-strong hover:shadow-sm"
    >
      <span className="flex items-center gap-2.5">
        <Avatar name={domain} />
        <span className="truncate font-semibold text-[15px]">{domain}</span>
      </span>
      {hours ? (
        <Sparkline values={bucketsOf(hours.meta, hours.results).map(({ value }) => numberOf(value))} />
      ) : (
        <Skeleton className="h-14" />
      )}
      <span className="flex h-6 items-center justify-between gap-2 text-muted">
        {row ? (
          <span>
            <strong className="font-semibold text-base text-ink">{formatCount(visitors)}</strong>{" "}
            {visitors === 1 ? "visitor" : "visitors"} in 24 hours
          </span>
        ) : (
          total.error?.message
        )}
        <Change metric="visitors" change={row?.comparison?.change[0]} />
      </span>
    </Link>
  );
}

export function SiteGrid({ slug, domains }: { slug: string; domains: string[] }): ReactNode {
  const [search, setSearch] = useState("");
  const [shown, setShown] = useState(PAGE_SIZE);
  const matching = domains.filter((domain) => domain.includes(search.trim().toLowerCase()));
  return (
    <AnswersProvider>
      {domains.length > 6 && (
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
        {matching.slice(0, shown).map((domain) => (
          <SiteCard key={domain} slug={slug} domain={domain} />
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
