import { rawRequest } from "./wrk";

const VISITORS = 20_000;
const PAGEVIEWS_EACH = 3;

const SYSTEMS = [
  "Windows NT 10.0; Win64; x64",
  "Macintosh; Intel Mac OS X 10_15_7",
  "X11; Linux x86_64",
  "Linux; Android 14; Pixel 8",
];
const REFERRERS = [
  null,
  null,
  "https://www.google.com/",
  "https://news.ycombinator.com/item",
  "https://blog.example/post",
];

/** The visitors have 160 agents between them. */
export function headersOf(visitor: number): Record<string, string> {
  return {
    "user-agent": `Mozilla/5.0 (${SYSTEMS[visitor % 4]}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${100 + ((visitor >> 2) % 40)}.0.0.0 Safari/537.36`,
    "x-forwarded-for": `${11 + (visitor % 89)}.${(visitor * 7) % 256}.${visitor % 251}.${1 + (visitor % 253)}`,
  };
}

/** Each visitor keeps to one of the sites, whose sizes follow Zipf's law. */
function siteOf(visitor: number, domains: string[]): string | undefined {
  const share = (Math.imul(visitor, 2_654_435_761) >>> 0) / 2 ** 32;
  return domains[visitor < domains.length ? visitor : Math.floor((domains.length + 1) ** share) - 1];
}

/** Pageviews of 20,000 visitors on 500 pages. A visitor's next one comes only after everybody else's. */
export function pageviewRequests(domains: string[], { withIdentity = false } = {}): string[] {
  return Array.from({ length: VISITORS * PAGEVIEWS_EACH }, (_, index) => {
    const visitor = (index * 7919) % VISITORS;
    const domain = siteOf(visitor, domains);
    const event = {
      n: "pageview",
      d: domain,
      u: `https://${domain}/page/${(index * 31) % 499}`,
      r: REFERRERS[visitor % 5],
    };
    const identity = withIdentity && { gh: { browser: `browser${String(visitor).padStart(15, "0")}` } };
    const headers = { ...headersOf(visitor), "content-type": "text/plain" };
    return rawRequest("POST", "/api/event", headers, JSON.stringify({ ...event, ...identity }));
  });
}

export function clickRequests(key: string): string[] {
  return Array.from({ length: VISITORS }, (_, visitor) => rawRequest("GET", `/l/${key}`, headersOf(visitor)));
}
