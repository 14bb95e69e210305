import { formatMoney, type Money } from "@/lib/money/money";

const PLAIN = new Intl.NumberFormat("en", { maximumFractionDigits: 2 });
const COMPACT = new Intl.NumberFormat("en", { notation: "compact", maximumFractionDigits: 1 });
const DAY = new Intl.DateTimeFormat("en-GB", { day: "numeric", month: "short", timeZone: "UTC" });

export function formatCount(count: number): string {
  return (Math.abs(count) < 10_000 ? PLAIN : COMPACT).format(count);
}

/** For an axis, where even 1,500 is too long. */
export function formatCompact(count: number): string {
  return COMPACT.format(count);
}

/** Such as "1 sale" or "12 sales". */
export function counted(count: number, noun: string): string {
  return `${formatCount(count)} ${noun}${count === 1 ? "" : "s"}`;
}

/** For a date without a time, such as 2026-03-01. */
export function formatDay(date: string): string {
  return DAY.format(new Date(date));
}

/** Each currency by itself: amounts are never added across them. */
export function formatRevenue(revenue: Money[]): string {
  return revenue.map(formatMoney).join(" · ") || "–";
}

export function withoutScheme(url: string): string {
  return url.replace(/^https?:\/\//, "");
}

export function formatBytes(bytes: number): string {
  const power = Math.min(4, Math.floor(Math.log10(bytes || 1) / 3));
  return `${Number((bytes / 1000 ** power).toPrecision(3))} ${["bytes", "kB", "MB", "GB", "TB"][power]}`;
}
