import { archiveLink } from "@/lib/links/archive-link";
import { mintClickId } from "@/lib/links/click-id";
import { createLink } from "@/lib/links/create-link";
import { type StoredLink, storedLink } from "@/lib/links/link-schema";
import { recordClick } from "@/lib/links/record-click";
import { updateLink } from "@/lib/links/update-link";
import { DAY, HOUR } from "@/lib/platform/durations";
import type { Caller } from "@/lib/platform/operations/caller";
import { DEVICES, PLACES } from "./audience";
import { between, pick } from "./chance";
import { MAIN_DOMAIN } from "./sample-sites";
import { type Episode, transactAs } from "./story";

const CAMPAIGNS = [
  { name: "first-release", title: "First release", path: "/", daysAgo: 128, reach: 90 },
  { name: "faster-builds", title: "Faster builds", path: "/blog/faster-builds", daysAgo: 84, reach: 160 },
  { name: "team-plan", title: "The Team plan", path: "/pricing", daysAgo: 52, reach: 200 },
  { name: "meetup", title: "Meetup talk", path: "/features", daysAgo: 33, reach: 130 },
  { name: "monthly-digest", title: "Monthly digest", path: "/changelog", daysAgo: 21, reach: 240 },
  { name: "version-2", title: "Version 2", path: "/blog/version-2", daysAgo: 12, reach: 520 },
];

/** Each campaign has a link in each place. `share` is that place's part of its reach. */
const PLACEMENTS = [
  { suffix: "mail", source: "newsletter", medium: "email", share: 1 },
  { suffix: "in", source: "LinkedIn", medium: "social", share: 0.6 },
  { suffix: "reddit", source: "Reddit", medium: "social", share: 0.45 },
  { suffix: "yt", source: "Youtube", medium: "video", share: 0.3 },
  { suffix: "bsky", source: "Bluesky", medium: "social", share: 0.2 },
  { suffix: "poster", source: "poster", medium: "print", share: 0.12 },
];

export interface SampleClick {
  link: StoredLink;
  click_id: string;
  time: number;
}

async function idOf(caller: Caller, key: string): Promise<string> {
  return (await transactAs(caller)(({ db }) => db.link.findFirstOrThrow({ where: { key } }))).id;
}

export function linkEpisodes(): Episode[] {
  const made = CAMPAIGNS.flatMap(({ name, title, path, daysAgo }) =>
    PLACEMENTS.map(({ suffix, source, medium }): Episode => {
      async function act(caller: Caller, createdAt: Date): Promise<void> {
        const { id } = await createLink(caller, {
          key: `${name}-${suffix}`,
          title: `${title} (${source})`,
          url: `https://${MAIN_DOMAIN}${path}`,
          tags: [medium],
          utm_source: source,
          utm_medium: medium,
          utm_campaign: name,
          track_conversions: true,
        });
        await transactAs(caller)(({ db }) => db.link.update({ where: { id }, data: { createdAt } }));
      }
      return { daysAgo, by: "marketer", act };
    }),
  );
  const redirect: Episode["act"] = async (caller) =>
    updateLink(caller, { id: await idOf(caller, "meetup-poster"), url: `https://${MAIN_DOMAIN}/pricing` });
  const archive: Episode["act"] = async (caller) =>
    archiveLink(caller, { id: await idOf(caller, "first-release-poster") });
  return [...made, { daysAgo: 26, by: "marketer", act: redirect }, { daysAgo: 3, by: "admin", act: archive }];
}

/** Most clicks come in a link's first days, and a few for as long as it lives. */
async function click(link: StoredLink): Promise<SampleClick> {
  const [born, ended] = [link.createdAt.getTime(), link.archivedAt ? Date.now() - 3 * DAY : Date.now() - HOUR];
  const time = Math.round(born + (ended - born) * Math.random() ** 2);
  const { device, browser, os } = pick(DEVICES);
  const click_id = mintClickId(link.id, time);
  const who = { address: `198.51.100.${between(1, 254)}`, userAgent: `${browser} on ${os}` };
  const { utm_source, utm_medium } = link.utm;
  const referrer = utm_medium === "print" ? undefined : utm_medium === "email" ? "Gmail" : utm_source;
  const traits = { device, browser, os, referrer, country: pick(PLACES).country };
  await recordClick(link, time, who, { ...traits, click_id, trigger: utm_medium === "print" ? "qr" : "link" });
  return { link, click_id, time };
}

export async function addSampleClicks(caller: Caller): Promise<SampleClick[]> {
  const clicks: SampleClick[] = [];
  for (const link of (await transactAs(caller)(({ db }) => db.link.findMany())).map(storedLink)) {
    const reach = CAMPAIGNS.find(({ name }) => name === link.utm.utm_campaign)?.reach ?? 0;
    const share = PLACEMENTS.find(({ source }) => source === link.utm.utm_source)?.share ?? 0;
    const length = Math.round((reach * share * between(70, 130)) / 100);
    clicks.push(...(await Promise.all(Array.from({ length }, () => click(link)))));
  }
  return clicks;
}
