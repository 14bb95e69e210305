import type { PastEvent } from "@/lib/ingest/backfill/past-event";
import type { Weighted } from "./chance";

type Traits = Partial<PastEvent>;

function referral(source: string, channel: string, referrer: string = source): Traits {
  return { source, channel, referrer };
}

function campaign(utm_source: string, utm_medium: string, utm_campaign: string, channel: string): Traits {
  return { source: utm_source, channel, utm_source, utm_medium, utm_campaign };
}

export const ARRIVALS: Weighted<Traits> = [
  [28, referral("Google", "Organic Search", "google.com")],
  [22, {}],
  [6, referral("Hacker News", "Organic Social", "news.ycombinator.com")],
  [2, referral("Hacker News", "Organic Social", "news.ycombinator.com/item")],
  [7, referral("GitHub", "Referral", "github.com/example/sdk")],
  [6, referral("ChatGPT", "Referral", "chatgpt.com")],
  [5, referral("Reddit", "Organic Social", "reddit.com")],
  [5, campaign("newsletter", "email", "monthly-digest", "Email")],
  [2, campaign("newsletter", "email", "version-2", "Email")],
  [4, { ...campaign("google", "cpc", "brand", "Paid Search"), source: "Google", utm_term: "example app" }],
  [3, { ...campaign("linkedin", "social", "version-2", "Organic Social"), source: "LinkedIn" }],
  [3, referral("DuckDuckGo", "Organic Search", "duckduckgo.com")],
  [2, referral("Bing", "Organic Search", "bing.com")],
  [2, referral("Bluesky", "Organic Social", "bsky.app")],
  [2, referral("Youtube", "Organic Video", "youtube.com")],
  [1, referral("Perplexity", "Referral", "perplexity.ai")],
  [1, referral("Claude", "Referral", "claude.ai")],
  [1, referral("Product Hunt", "Referral", "producthunt.com")],
];

function place(region: string, city: number, city_name: string): Traits {
  return { country: region.slice(0, 2), region, city, city_name };
}

const ELSEWHERE = "ES IT PL SE NO FI CH AT PT IE MX AR CL CO ZA NG KE EG TR UA ID VN KR NZ".split(" ");

export const PLACES: Weighted<Traits> = [
  [12, place("US-CA", 5391959, "San Francisco")],
  [10, place("US-NY", 5128581, "New York")],
  [5, place("US-TX", 4671654, "Austin")],
  [8, place("DE-BE", 2950159, "Berlin")],
  [4, place("DE-BY", 2867714, "Munich")],
  [9, place("GB-ENG", 2643743, "London")],
  [6, place("FR-IDF", 2988507, "Paris")],
  [6, place("IN-KA", 1277333, "Bengaluru")],
  [5, place("CA-ON", 6167865, "Toronto")],
  [4, place("NL-NH", 2759794, "Amsterdam")],
  [4, place("BR-SP", 3448439, "São Paulo")],
  [3, place("AU-NSW", 2147714, "Sydney")],
  [3, place("JP-13", 1850147, "Tokyo")],
  ...ELSEWHERE.map((country, index): [number, Traits] => [2.5 / Math.sqrt(index + 1), { country }]),
];

function device(kind: string, os: string, os_version: string, browser: string, browser_version: string): Traits {
  return { device: kind, os, os_version, browser, browser_version };
}

export const DEVICES: Weighted<Traits> = [
  [22, device("Desktop", "Windows", "10", "Chrome", "141.0")],
  [17, device("Desktop", "Mac", "10.15", "Chrome", "142.0")],
  [16, device("Mobile", "iOS", "18.6", "Safari", "18.6")],
  [13, device("Mobile", "Android", "15", "Chrome", "142.0")],
  [8, device("Desktop", "Mac", "10.15", "Safari", "26.0")],
  [7, device("Desktop", "Windows", "10", "Microsoft Edge", "141.0")],
  [5, device("Desktop", "GNU/Linux", "", "Firefox", "144.0")],
  [4, device("Desktop", "Windows", "10", "Firefox", "143.0")],
  [3, device("Tablet", "iPadOS", "18.6", "Safari", "18.6")],
  [2, device("Mobile", "Android", "14", "Samsung Browser", "28.0")],
  [1, device("Desktop", "Windows", "10", "Opera", "122.0")],
];

export const ENTRY_PAGES: Weighted<string> = [
  [44, "/"],
  [14, "/blog/version-2"],
  [10, "/docs"],
  [9, "/pricing"],
  [8, "/blog/faster-builds"],
  [6, "/docs/getting-started"],
  [4, "/features"],
  [3, "/changelog"],
];

/** Weights of where a visitor goes from each page. The empty path leaves. */
export const NEXT_PAGES: Record<string, Record<string, number>> = {
  "/": { "": 36, "/pricing": 24, "/features": 18, "/docs": 14, "/signup": 4, "/blog/version-2": 4 },
  "/features": { "": 40, "/pricing": 40, "/docs": 14, "/": 6 },
  "/pricing": { "": 44, "/signup": 38, "/features": 10, "/docs": 8 },
  "/signup": { "": 46, "/welcome": 46, "/pricing": 8 },
  "/welcome": { "": 40, "/docs/getting-started": 32, "/checkout": 28 },
  "/docs": { "": 30, "/docs/getting-started": 40, "/docs/api": 24, "/pricing": 6 },
  "/docs/getting-started": { "": 58, "/docs/api": 30, "/pricing": 12 },
  "/blog/version-2": { "": 66, "/": 18, "/changelog": 10, "/pricing": 6 },
  "/blog/faster-builds": { "": 74, "/": 16, "/blog/version-2": 10 },
};
