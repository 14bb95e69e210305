import { Temporal } from "temporal-polyfill";
import type { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { CLICK_DIMENSIONS } from "../click-queries";
import { type ConversionGroup, groupConversions, totalsOf } from "../link-conversions";
import { shortUrlOf } from "../short-url";
import type { Variant } from "../variants";
import { type ClickCount, type ClickSelection, countByDimension, variantsOfClicks } from "./click-counts";
import { type figuresInput, type LinkFigures, MAX_DAYS } from "./figures-schema";

export interface CountedLinks {
  organizationId: string;
  /** All of the organization's links when absent. */
  linkIds?: string[];
  importedClicks: number;
  /** Only for one link. */
  variants?: Variant[];
}

type Question = z.output<typeof figuresInput>;
type Conversions = (ConversionGroup & { variant?: string })[];

const TOP = 10;

function daysAskedFor({ days, from, to, timezone }: Question): {
  first?: Temporal.PlainDate;
  last: Temporal.PlainDate;
} {
  const last = to ? Temporal.PlainDate.from(to) : Temporal.Now.plainDateISO(timezone);
  if (!from) return { first: days ? last.subtract({ days: days - 1 }) : undefined, last };
  const first = Temporal.PlainDate.from(from);
  const length = first.until(last).days + 1;
  if (length < 1) throw fieldError("invalid", "from", "The first day lies after the last.");
  if (length > MAX_DAYS) throw fieldError("invalid", "from", `A range may have at most ${MAX_DAYS} days.`);
  return { first, last };
}

function countOf(counts: ClickCount[], value: string): { clicks: number; unique_clicks: number } {
  const { clicks = 0, unique_clicks = 0 } = counts.find((count) => count.value === value) ?? {};
  return { clicks, unique_clicks };
}

function everyDay(
  counts: ClickCount[],
  first: Temporal.PlainDate | undefined,
  last: Temporal.PlainDate,
): LinkFigures["series"] {
  const start = first ?? Temporal.PlainDate.from(counts.map(({ value }) => value).sort()[0] ?? last);
  return Array.from({ length: start.until(last).days + 1 }, (_, days) => {
    const date = start.add({ days }).toString();
    return { date, ...countOf(counts, date) };
  });
}

/** Conversions are in PostgreSQL and the traits of their clicks in ClickHouse, so the two meet by click id when they must. */
async function conversionsOf(
  transact: Transact,
  selection: ClickSelection,
  isFiltered: boolean,
  hasVariants: boolean,
): Promise<Conversions> {
  const by = isFiltered || hasVariants ? "clickId" : "linkId";
  const groups = await transact(({ db }) => groupConversions(db, selection.linkIds, by, selection));
  if (by === "linkId") return groups;
  const variants = await variantsOfClicks(
    selection,
    groups.flatMap(({ key }) => key ?? []),
  );
  return groups
    .filter(({ key }) => !isFiltered || variants.has(key))
    .map((group) => ({ ...group, variant: variants.get(group.key) }));
}

function compareVariants(current: Variant[], counts: ClickCount[], conversions: Conversions): LinkFigures["variants"] {
  const urls = new Set([...current.map(({ url }) => url), ...counts.slice(0, 50).map(({ value }) => value)]);
  return [...urls].filter(Boolean).map((url) => ({
    url,
    weight: current.find((variant) => variant.url === url)?.weight ?? null,
    ...countOf(counts, url),
    ...totalsOf(conversions.filter(({ variant }) => variant === url)),
  }));
}

async function nameLinks(transact: Transact, counts: ClickCount[]): Promise<LinkFigures["top_links"]> {
  const ids = counts.map(({ value }) => value);
  const links = await transact(({ db }) => db.link.findMany({ where: { id: { in: ids } } }));
  return counts.flatMap(({ value, clicks }) =>
    links.filter(({ id }) => id === value).map((link) => ({ id: link.id, short_url: shortUrlOf(link), clicks })),
  );
}

export async function computeFigures(
  transact: Transact,
  links: CountedLinks,
  question: Question,
): Promise<LinkFigures> {
  const { first, last } = daysAskedFor(question);
  const filtered = CLICK_DIMENSIONS.filter((name) => question[name] !== undefined);
  const selection = {
    organizationId: links.organizationId,
    linkIds: links.linkIds,
    traits: Object.fromEntries(filtered.map((name) => [name, question[name]])),
    since: first?.toZonedDateTime(question.timezone).epochMilliseconds ?? 0,
    until: last.add({ days: 1 }).toZonedDateTime(question.timezone).epochMilliseconds,
    zone: question.timezone,
  };
  const counts = await countByDimension(selection);
  const by = (name: string): ClickCount[] => counts.filter(({ dimension }) => dimension === name);
  const hasVariants = links.variants !== undefined && by("variant").some(({ value }) => value);
  const conversions = await conversionsOf(
    transact,
    selection,
    filtered.length > 0,
    hasVariants || Boolean(links.variants?.length),
  );
  const totals = totalsOf(conversions);
  const importedClicks = first || question.to || filtered.length > 0 ? 0 : links.importedClicks;
  return {
    total_clicks: by("hour").reduce((sum, { clicks }) => sum + clicks, importedClicks),
    unique_clicks: by("hour").reduce((sum, { unique_clicks }) => sum + unique_clicks, 0),
    imported_clicks: importedClicks,
    ...totals,
    total_revenue_cents: totals.revenue.length > 1 ? null : (totals.revenue[0]?.amount_cents ?? 0),
    series: everyDay(by("date"), first, last),
    hours: Array.from({ length: 24 }, (_, hour) => countOf(by("hour"), String(hour)).clicks),
    breakdowns: Object.fromEntries(CLICK_DIMENSIONS.map((name) => [name, by(name).slice(0, TOP)])),
    top_links: await nameLinks(transact, by("link").slice(0, TOP)),
    variants: links.variants ? compareVariants(links.variants, by("variant"), conversions) : [],
  };
}
