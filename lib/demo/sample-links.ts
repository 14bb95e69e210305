import { mintClickId } from "@/lib/links/click-id";
import { createLink } from "@/lib/links/create-link";
import { findLink } from "@/lib/links/find-link";
import { type StoredLink, storedLink } from "@/lib/links/link-schema";
import { recordClick } from "@/lib/links/record-click";
import { DAY, HOUR, MINUTE } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { recordServerEvent } from "@/lib/visitors/events/record-server-event";
import { ARRIVALS, DEVICES, PLACES } from "./audience";
import { between, pick } from "./chance";
import { MAIN_DOMAIN } from "./sample-sites";

const LINKS = [
  { key: "podcast", title: "Podcast mention", path: "/", utm_source: "podcast", utm_campaign: "autumn", clicks: 90 },
  {
    key: "meetup",
    title: "Meetup poster",
    path: "/features",
    utm_source: "poster",
    utm_campaign: "autumn",
    clicks: 140,
  },
  {
    key: "digest",
    title: "Monthly digest",
    path: "/pricing",
    utm_source: "newsletter",
    utm_campaign: "digest",
    clicks: 310,
  },
  {
    key: "launch",
    title: "Version 2 launch",
    path: "/blog/version-2",
    utm_source: "social.example",
    utm_campaign: "version-2",
    clicks: 620,
  },
];

const CLICKS_PER_LEAD = 30;

interface SampleClick {
  click_id: string;
  time: number;
}

async function click(link: StoredLink): Promise<SampleClick> {
  const time = Date.now() - between(2 * HOUR, 28 * DAY);
  const { device, browser, os } = pick(DEVICES);
  const click_id = mintClickId(link.id, time);
  const who = { address: `198.51.100.${between(1, 254)}`, userAgent: `${browser} on ${os}` };
  const traits = { device, browser, os, country: pick(PLACES).country, referrer: pick(ARRIVALS).source };
  await recordClick(link, time, who, { ...traits, click_id, trigger: link.key === "meetup" ? "qr" : "link" });
  return { click_id, time };
}

async function convert(caller: Caller, number: number, { click_id, time }: SampleClick): Promise<void> {
  const person = {
    site_id: MAIN_DOMAIN,
    person_external_id: `sample-${number}`,
    person_name: `Sample visitor ${number}`,
  };
  const after = (minutes: number): string => new Date(time + minutes * MINUTE).toISOString();
  const lead = { event_name: "Signup", click_id, person_email: `sample-${number}@example.com`, occurred_at: after(5) };
  await recordServerEvent(caller, { ...person, ...lead, event_type: "lead" });
  for (let back = time + between(2, 9) * DAY; back < Date.now(); back += between(3, 24) * DAY) {
    const occurred_at = new Date(back).toISOString();
    await recordServerEvent(caller, { ...person, event_type: "custom", event_name: "Signed in", occurred_at });
  }
  if (number % 3 > 0) return;
  const sale = { event_name: "Purchase", amount_cents: number % 2 ? 4900 : 1900, occurred_at: after(between(10, 110)) };
  await recordServerEvent(caller, { ...person, ...sale, event_type: "sale" });
}

/** Short links with their clicks, and the visitors who signed up and bought after clicking. */
export async function addSampleLinks(caller: Caller): Promise<void> {
  const transact = transactor({ organizationId: caller.organizationId }, caller);
  const leads: SampleClick[] = [];
  for (const { path, clicks, ...fields } of LINKS) {
    const { id } = await createLink(caller, {
      ...fields,
      url: `https://${MAIN_DOMAIN}${path}`,
      track_conversions: true,
    });
    const link = storedLink(await transact(({ db }) => findLink(db, id)));
    const made = await Promise.all(Array.from({ length: clicks }, () => click(link)));
    leads.push(...made.slice(0, clicks / CLICKS_PER_LEAD));
  }
  for (const [index, lead] of leads.sort((a, b) => a.time - b.time).entries()) await convert(caller, index + 1, lead);
}
