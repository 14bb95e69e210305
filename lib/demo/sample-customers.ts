import { type PastEvent, toVisitorEvent } from "@/lib/ingest/backfill/past-event";
import { storePastEvents } from "@/lib/ingest/cross-tenant/store-past-events";
import type { VisitorEvent } from "@/lib/ingest/tracked-event";
import { DAY, MINUTE, SECOND } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Site } from "@/lib/platform/prisma/client";
import { findSite, ownedBy } from "@/lib/sites/find-site";
import { recordServerEvent } from "@/lib/visitors/events/record-server-event";
import { ARRIVALS, DEVICES, PLACES } from "./audience";
import { between, pick } from "./chance";
import { PLANS } from "./generate-traffic";
import type { SampleClick } from "./sample-links";
import { CURRENCIES, MAIN_DOMAIN } from "./sample-sites";
import { transactAs } from "./story";

const CLICKS_PER_LEAD = 45;
/** The main site's traffic reaches no further back. */
const BROWSING_DAYS = 70;

interface Visit {
  time: number;
  arrival: Partial<PastEvent>;
  pages: string[];
}

/** What their server would report: a sign-up and, for every second person, a plan that renews each month. */
async function reportEvents(caller: Caller, number: number, click: SampleClick, boughtAt?: number): Promise<string> {
  const person = { site_id: MAIN_DOMAIN, person_external_id: `sample-${number}` };
  const at = (time: number): { occurred_at: string } => ({ occurred_at: new Date(time).toISOString() });
  const { visitor_id } = await recordServerEvent(caller, {
    ...person,
    ...at(click.time + 4 * MINUTE),
    event_type: "lead",
    event_name: "Signup",
    click_id: click.click_id,
    person_name: `Sample customer ${number}`,
    person_email: `sample-${number}@example.com`,
  });
  const { plan, price } = pick(PLANS);
  const payment = { ...person, event_name: `${plan} plan`, amount_cents: 100 * price };
  for (let time = boughtAt ?? Infinity; time < Date.now(); time += 30 * DAY) {
    await recordServerEvent(caller, { ...payment, ...at(time), event_type: "sale" });
    if (number % 14 > 0 || time + DAY > Date.now()) continue;
    await recordServerEvent(caller, { ...payment, ...at(time + DAY), event_type: "refund" });
    break;
  }
  return visitor_id ?? "";
}

function pageviewsOf(site: Site, personId: string, visits: Visit[]): VisitorEvent[] {
  const browser = { visitor: personId, hostname: site.domain, name: "pageview", ...pick(PLACES), ...pick(DEVICES) };
  return visits
    .filter(({ time }) => time > Date.now() - BROWSING_DAYS * DAY)
    .flatMap(({ time, arrival, pages }) =>
      pages.map((pathname, index) => {
        const timestamp = Math.floor(time / SECOND) + 70 * index;
        const event = toVisitorEvent(site.id, { ...browser, ...arrival, pathname, timestamp } as PastEvent, CURRENCIES);
        const fields = { ...event.fields, person_id: personId };
        return { ...event, fields };
      }),
    );
}

/** Somebody who finds the site, comes back through a short link and signs up, and perhaps returns to buy. */
async function addCustomer(caller: Caller, site: Site, number: number, click: SampleClick): Promise<VisitorEvent[]> {
  const { url, utm } = click.link;
  const byLink = {
    time: click.time,
    arrival: { ...utm, source: utm.utm_source, channel: "Referral" },
    pages: [new URL(url).pathname, "/signup", "/welcome"],
  };
  const first = { time: click.time - between(1, 9) * DAY, arrival: pick(ARRIVALS), pages: ["/", "/features"] };
  const last = { time: click.time + between(1, 8) * DAY, arrival: pick(ARRIVALS), pages: ["/pricing", "/checkout"] };
  const returns = number % 3 === 0 && last.time + 5 * MINUTE < Date.now();
  const boughtAt = (returns ? last.time : click.time) + 5 * MINUTE;
  const visitorId = await reportEvents(caller, number, click, number % 2 === 0 ? boughtAt : undefined);

  const others = returns ? [first, last] : [first];
  await transactAs(caller)(async ({ db }) => {
    const touches = others.map(({ time, arrival }) => ({
      ...ownedBy(site),
      visitorId,
      originalVisitorId: visitorId,
      occurredAt: new Date(time),
      source: arrival.source,
      medium: arrival.utm_medium,
      campaign: arrival.utm_campaign,
    }));
    await db.touch.createMany({ data: touches });
    await db.visitor.update({ where: { id: visitorId }, data: { firstSeenAt: new Date(first.time) } });
  });
  return pageviewsOf(site, visitorId, [byLink, ...others]);
}

export async function addSampleCustomers(caller: Caller, clicks: SampleClick[]): Promise<void> {
  const site = await transactAs(caller)(({ db }) => findSite({ db, caller }, MAIN_DOMAIN));
  const leads = clicks.filter((_, index) => index % CLICKS_PER_LEAD === 0).sort((a, b) => a.time - b.time);
  const pageviews: VisitorEvent[] = [];
  for (const [index, click] of leads.entries()) pageviews.push(...(await addCustomer(caller, site, index + 1, click)));
  await storePastEvents(
    site,
    pageviews.sort((a, b) => a.fields.timestamp - b.fields.timestamp),
  );
}
