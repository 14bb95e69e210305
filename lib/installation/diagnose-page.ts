import { z } from "zod";
import { readableHost } from "@/lib/platform/text/readable-host";
import { normalizeDomain } from "@/lib/sites/domain";
import type { ExclusionRules } from "@/lib/sites/exclusions/exclusion-rules";
import { type Page, resolveUrl, type ScriptTag } from "./read-page";
import { mayConnect, mayLoad } from "./security-policy";

export const problemSchema = z.object({ code: z.string(), message: z.string() });

export type Problem = z.output<typeof problemSchema>;

/** What a right installation looks like. */
export interface Expected {
  domain: string;
  scriptIds: string[];
  instance: URL;
  exclusions: ExclusionRules;
}

export interface Diagnosis {
  problems: Problem[];
  /** The tracker's tag and where it sends events, if there is one. */
  found?: { script: URL; endpoint: URL };
}

function scriptIdIn({ url }: ScriptTag): string | undefined {
  return /\/(pa-[\w-]+)\.js$/.exec(url.pathname)?.[1];
}

function isTracker(tag: ScriptTag, { instance }: Expected): boolean {
  const { url, attributes } = tag;
  if (scriptIdIn(tag)) return true;
  if (url.host === instance.host) return /^\/js\/(script|plausible|analytics|p)\./.test(url.pathname);
  return "data-domain" in attributes;
}

function countsFor(tag: ScriptTag, page: Page, { domain, scriptIds }: Expected): boolean {
  const id = scriptIdIn(tag);
  if (id) return scriptIds.includes(id);
  const named = (tag.attributes["data-domain"] ?? page.url.hostname).split(",").map(normalizeDomain);
  return named.includes(domain);
}

function endpointOf(tag: ScriptTag, page: Page, { instance }: Expected): URL {
  const isOwnScript = Boolean(scriptIdIn(tag));
  const given = isOwnScript
    ? /\bendpoint["']?\s*:\s*["']([^"']+)/.exec(page.code)?.[1]?.replaceAll("\\/", "/")
    : tag.attributes["data-api"];
  return (
    (given && resolveUrl(given, page.url)) || resolveUrl("/api/event", isOwnScript ? instance : tag.url) || instance
  );
}

function withoutTracker(page: Page): Problem {
  if (/plausible|gatehouse|googletagmanager/i.test(page.code + page.scripts.map(({ url }) => url))) {
    const message =
      "The page's HTML has no snippet. A tag manager or your own code may add it, which this check cannot see.";
    return { code: "no_script", message };
  }
  return {
    code: "no_script",
    message: "The page has no snippet. Paste it into the <head>, publish, and clear any cache in front of the site.",
  };
}

function forAnotherSite(tag: ScriptTag, { domain }: Expected): Problem {
  const id = scriptIdIn(tag);
  const message = id
    ? `The page loads ${id}.js, which is not this site's script. If it is from Plausible, enter its name in the tracking settings.`
    : `The snippet counts for ${tag.attributes["data-domain"]?.slice(0, 200) ?? "the page's host"}. Set data-domain to ${domain}.`;
  return { code: "wrong_site", message };
}

/** Everything that the page itself shows to be wrong. */
export function diagnosePage(page: Page, expected: Expected): Diagnosis {
  const trackers = page.scripts.filter((tag) => isTracker(tag, expected));
  const goesToPlausible = (tag: ScriptTag): boolean =>
    [tag.url, endpointOf(tag, page, expected)].some(({ hostname }) => /(^|\.)plausible\.io$/.test(hostname));
  const ours = trackers.filter((tag) => countsFor(tag, page, expected) && !goesToPlausible(tag));
  const [tag] = ours;
  if (!tag) {
    const [other] = trackers;
    if (!other) return { problems: [withoutTracker(page)] };
    if (!goesToPlausible(other)) return { problems: [forAnotherSite(other, expected)] };
    return {
      problems: [
        {
          code: "wrong_host",
          message: `The snippet still points at plausible.io. Change that to ${expected.instance.origin}.`,
        },
      ],
    };
  }

  const endpoint = endpointOf(tag, page, expected);
  const hostname = readableHost(page.url.hostname.replace(/^www\./, ""));
  const isInsecure = page.url.protocol === "https:" && [tag.url, endpoint].some(({ protocol }) => protocol === "http:");
  const checks: [isWrong: boolean, code: string, message: string][] = [
    [
      ours.length > 1,
      "duplicate_script",
      `The page has the snippet ${ours.length} times, so a pageview may count more than once.`,
    ],
    [
      Boolean(scriptIdIn(tag)) && !/plausible\.init\s*\(/.test(page.code),
      "no_init",
      "The page loads the script, and its HTML never calls plausible.init(). Paste the whole snippet.",
    ],
    [isInsecure, "mixed_content", "The page uses https and the snippet http, which browsers refuse."],
    [
      !mayLoad(page, tag),
      "policy_blocks_script",
      `The page's Content-Security-Policy blocks the script. Add ${tag.url.origin} to script-src, or give the tag the page's nonce.`,
    ],
    [
      !mayConnect(page, endpoint),
      "policy_blocks_events",
      `The page's Content-Security-Policy blocks events. Add ${endpoint.origin} to connect-src.`,
    ],
    [
      !expected.exclusions.allowsHostname(hostname),
      "hostname_not_allowed",
      `${hostname} is not among the site's allowed hostnames, so its events are dropped.`,
    ],
    [
      expected.exclusions.excludesPage(page.url.pathname),
      "page_excluded",
      `${page.url.pathname} is an excluded page, so its events are dropped.`,
    ],
  ];
  const problems = checks.filter(([isWrong]) => isWrong).map(([, code, message]) => ({ code, message }));
  return { problems, found: { script: tag.url, endpoint } };
}
