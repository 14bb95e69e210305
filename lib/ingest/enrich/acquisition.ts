import { memoize } from "@/lib/platform/process/memoize";
import { readableHost } from "@/lib/platform/text/readable-host";
import { storableText } from "@/lib/platform/text/user-text";
import { channelOf, isSearchAdClick } from "./channel";
import { isDetour, ownerOf } from "./ignored-referrers";
import { sourceOfHost, sourceOfTag } from "./known-sources";
import { percentDecode, splitUrl, type UrlParts } from "./page-url";

/** How a visitor came. Named as ClickHouse's columns; what is unknown is absent. */
export interface Acquisition {
  source?: string;
  referrer?: string;
  channel?: string;
  /** Only the name of an advertiser's click id, never its value. */
  click_id_param?: string;
  utm_source?: string;
  utm_medium?: string;
  utm_campaign?: string;
  utm_content?: string;
  utm_term?: string;
}

const REFERRER_SCHEMES = ["http", "https", "android-app"];
const CLICK_ID_PARAMETERS = ["gclid", "gbraid", "wbraid", "msclkid", "fbclid", "twclid"];

function withoutTrailingSlashes(path: string): string {
  let end = path.length;
  while (path[end - 1] === "/") end--;
  return path.slice(0, end);
}

const readReferrer = memoize((url): { host?: string; acquisition: Acquisition } => {
  const { scheme, host, path } = splitUrl(url);
  if (!REFERRER_SCHEMES.includes(scheme) || !host || host === "localhost")
    return { acquisition: { channel: "Direct" } };
  const prefix = scheme === "android-app" ? "android-app://" : "";
  const name = readableHost(host);
  const source = sourceOfHost(host)?.name ?? name;
  const referrer = prefix + name + withoutTrailingSlashes(percentDecode(path));
  return { host: name, acquisition: { source, referrer, channel: channelOf({ source }) } };
});

function withCampaign(referred: Acquisition, query: URLSearchParams): Acquisition {
  const read = (name: string): string | undefined => storableText(query.get(name) ?? "") || undefined;
  const tag = read("utm_source") ?? read("source") ?? read("ref");
  const tagged: Acquisition = {
    source: tag ? (sourceOfTag(tag)?.name ?? tag) : referred.source,
    referrer: referred.referrer,
    click_id_param: CLICK_ID_PARAMETERS.find((name) => query.has(name)),
    utm_source: tag,
    utm_medium: read("utm_medium"),
    utm_campaign: read("utm_campaign"),
    utm_content: read("utm_content"),
    utm_term: read("utm_term"),
  };
  if (isSearchAdClick(tagged)) tagged.utm_medium ??= `(${tagged.click_id_param})`;
  tagged.channel = channelOf(tagged);
  return tagged;
}

/** Whether the visitor comes from the site itself, or back from paying or signing in. Neither is a source. */
export function isReturn(pageHost: string, referrerUrl: string, siteIgnores?: (host: string) => boolean): boolean {
  const { host } = readReferrer(referrerUrl);
  if (!host) return false;
  return ownerOf(host) === ownerOf(pageHost) || isDetour(host) || Boolean(siteIgnores?.(host));
}

/** Source, referrer, campaign and channel of an arrival at `page`, which `splitUrl` gives. */
export function acquisitionOf(page: Pick<UrlParts, "host" | "query">, referrerUrl: string): Readonly<Acquisition> {
  const { acquisition } = readReferrer(isReturn(page.host, referrerUrl) ? "" : referrerUrl);
  return page.query ? withCampaign(acquisition, new URLSearchParams(page.query)) : acquisition;
}
