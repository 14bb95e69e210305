import { acquisitionOf } from "@/lib/ingest/enrich/acquisition";
import { cityIdOf } from "@/lib/ingest/enrich/locate";
import { EVENT_LIMITS } from "@/lib/ingest/parse-event";
import type { VisitTraits } from "@/lib/ingest/tracked-event";
import { regionName } from "@/lib/places/place-names";
import type { Row } from "../read/row";

function byCode(names: Record<string, string>): Map<string, string> {
  return new Map(
    Object.entries(names).flatMap(([name, codes]) => codes.split(",").map((code) => [code, name] as const)),
  );
}

const BROWSERS = byCode({
  Chrome: "chrome,crios",
  Firefox: "firefox,fxios",
  Safari: "safari,ios",
  "Microsoft Edge": "edge,edge-chromium,edge-ios",
  Opera: "opera,opera-mini",
  "Samsung Browser": "samsung",
  "Yandex Browser": "yandexbrowser",
  "Internet Explorer": "ie",
  "MIUI Browser": "miui",
  "Mobile App": "ios-webview,chromium-webview,facebook,instagram",
});
const SYSTEMS = byCode({ Mac: "Mac OS", Android: "Android OS", "GNU/Linux": "Linux" });
const DEVICES = byCode({ Desktop: "desktop,laptop", Tablet: "tablet", Mobile: "mobile" });
const UTM_COLUMNS = ["utm_source", "utm_medium", "utm_campaign", "utm_content", "utm_term"];

/** The columns that `traitsOf` needs, in the order that it takes them. */
export const TRAIT_SOURCES = [
  ...["browser", "os", "device", "country", "region", "subdivision1", "city"],
  ...["url_query", "referrer_domain", "referrer_path", ...UTM_COLUMNS],
];

/** What a visit's first event says of the whole visit, under the names that our own tracking gives. */
export function traitsOf(hostname: string, cells: string[]): VisitTraits {
  const [browser = "", os = "", device = "", country = "", newRegion, oldRegion, city, ...arrival] = cells;
  const [urlQuery, referrerHost, referrerPath, ...utm] = arrival;
  const query = new URLSearchParams(urlQuery);
  for (const [index, name] of UTM_COLUMNS.entries()) if (utm[index]) query.set(name, utm[index]);
  const referrer = referrerHost ? `https://${referrerHost}${referrerPath}` : "";
  const subdivision = newRegion || oldRegion;
  const region = (subdivision && !subdivision.includes("-") ? `${country}-${subdivision}` : subdivision) || undefined;
  const windows = /^Windows (.+)/.exec(os);
  return {
    ...acquisitionOf({ host: hostname, query: query.toString() }, referrer),
    browser: BROWSERS.get(browser) ?? browser,
    os: windows ? "Windows" : (SYSTEMS.get(os) ?? os),
    os_version: windows?.[1],
    device: DEVICES.get(device.toLowerCase()),
    country,
    region,
    region_name: region && regionName(region),
    city: city ? cityIdOf(country, region, city) : undefined,
    city_name: city || undefined,
  };
}

/** Without its fragment, and decoded, as older rows are not. */
export function pathOf(row: Row): string {
  const path =
    row
      .text("url_path")
      .replace(/[?#].*/s, "")
      .slice(0, EVENT_LIMITS.url) || "/";
  try {
    return path.includes("%") ? decodeURI(path) : path;
  } catch {
    return path;
  }
}

/** A number is stored as `1.0000`, so its own column is the one to read. */
export function propOf(row: Row): [key: string, value: string] {
  const key = row.text("data_key") || row.text("event_key");
  const number = row.count("data_type") === 2 && row.text("number_value").replace(",", ".");
  const value =
    number && Number.isFinite(Number(number))
      ? String(Number(number))
      : row.text("string_value") || row.text("date_value");
  return [key.slice(0, EVENT_LIMITS.propKey).toWellFormed(), value.slice(0, EVENT_LIMITS.propValue).toWellFormed()];
}
