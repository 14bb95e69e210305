import { randomUUID } from "node:crypto";
import type { PastEvent } from "@/lib/ingest/backfill/past-event";
import { DAY, HOUR, SECOND } from "@/lib/platform/durations";
import { ARRIVALS, DEVICES, ENTRY_PAGES, NEXT_PAGES, PLACES } from "./audience";
import { between, pick, type Weighted } from "./chance";

export interface SampleSite {
  domain: string;
  dailyVisits: number;
  historyDays: number;
}

const RETURNING_SHARE = 0.14;

export const PLANS: Weighted<{ plan: string; price: number }> = [
  [6, { plan: "Starter", price: 19 }],
  [3, { plan: "Team", price: 49 }],
  [1, { plan: "Business", price: 149 }],
];

/** Busier by day and on weekdays, growing slowly, and with a launch eleven days ago. */
function busyness(time: number, now: number): number {
  const date = new Date(time);
  const daysAgo = (now - time) / DAY;
  const byHour = 1 - 0.55 * Math.cos(((date.getUTCHours() - 3) / 24) * 2 * Math.PI);
  const byWeekday = [0.68, 1.04, 1.14, 1.12, 1.06, 0.95, 0.64][date.getUTCDay()] ?? 1;
  const launch = daysAgo < 12 ? 1 + 0.9 * Math.exp((daysAgo - 12) / 2) : 1;
  return byHour * byWeekday * launch * 0.992 ** daysAgo;
}

function generateVisit(person: Partial<PastEvent>, endsAt: number): PastEvent[] {
  const who = { ...person, ...pick(ARRIVALS) };
  const { plan, price } = pick(PLANS);
  const events: Partial<PastEvent>[] = [];
  let timestamp = 0;
  for (let pathname = pick(ENTRY_PAGES); pathname; ) {
    events.push({ name: "pageview", pathname, timestamp });
    const seconds = between(8, pathname.startsWith("/blog") ? 240 : 130);
    timestamp += seconds;
    const here = { pathname, timestamp };
    events.push({ ...here, name: "engagement", engagement_time: seconds * SECOND, scroll_depth: between(20, 100) });
    if (pathname === "/welcome") events.push({ ...here, name: "Signup", props: { plan } });
    if (pathname === "/checkout" && Math.random() < 0.7) {
      events.push({
        ...here,
        name: "Purchase",
        props: { plan },
        revenue: { amount: price, currency: "USD" },
      });
    }
    timestamp += 1;
    pathname = pick(Object.entries(NEXT_PAGES[pathname] ?? { "": 1 }).map(([next, weight]) => [weight, next]));
  }
  const start = Math.floor(endsAt / SECOND) - timestamp;
  return events.map((event) => ({ ...who, ...event, timestamp: start + (event.timestamp ?? 0) }) as PastEvent);
}

/** The events of made-up visits that end between two times. */
export function generateTraffic({ domain, dailyVisits }: SampleSite, from: number, to: number): PastEvent[] {
  const events: PastEvent[] = [];
  const people: Partial<PastEvent>[] = [];
  for (let start = from; start < to; start += HOUR) {
    const end = Math.min(start + HOUR, to);
    const expected = (dailyVisits * busyness(start, Date.now()) * (end - start) * between(70, 130)) / 100 / DAY;
    for (let left = Math.floor(expected + Math.random()); left > 0; left--) {
      const returning = Math.random() < RETURNING_SHARE ? people.at(-between(30, 200)) : undefined;
      const person = returning ?? { visitor: randomUUID(), hostname: domain, ...pick(PLACES), ...pick(DEVICES) };
      people.push(person);
      events.push(...generateVisit(person, between(start, end)));
    }
  }
  return events.sort((one, other) => one.timestamp - other.timestamp);
}
