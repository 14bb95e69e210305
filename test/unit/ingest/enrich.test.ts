import fc from "fast-check";
import { expect, test } from "vitest";
import { acquisitionOf } from "@/lib/ingest/enrich/acquisition";
import { locationIn } from "@/lib/ingest/enrich/locate";
import { splitUrl } from "@/lib/ingest/enrich/page-url";
import { describeAgent, isBot } from "@/lib/ingest/enrich/user-agent";
import { wildcardMatcher } from "@/lib/sites/exclusions/exclusion-rules";

const arrive = (query, referrer = "") => acquisitionOf(splitUrl(`https://www.shop.example/?${query}`), referrer);

test.each([
  ["", "", undefined, "Direct"],
  ["", "https://shop.example/a", undefined, "Direct"],
  ["", "http://localhost:3000/", undefined, "Direct"],
  ["", "ftp://files.example/", undefined, "Direct"],
  ["", "https://blog.shop.example/", undefined, "Direct"],
  ["", "https://www.paypal.com/checkoutnow", undefined, "Direct"],
  ["", "https://www.paypal.co.uk/", undefined, "Direct"],
  ["", "https://checkout.stripe.com/", undefined, "Direct"],
  ["", "https://docs.stripe.com/", "docs.stripe.com", "Referral"],
  ["", "https://accounts.google.de/", undefined, "Direct"],
  ["", "https://acme.eu.auth0.com/", undefined, "Direct"],
  ["", "https://3ds.bank.example/", undefined, "Direct"],
  ["", "https://acs.org/", "acs.org", "Referral"],
  ["utm_source=Receipt", "https://paypal.com/", "Receipt", "Referral"],
  ["", "https://calendar.google.com/", "calendar.google.com", "Referral"],
  ["", "https://support.google.co.jp/", "support.google.co.jp", "Referral"],
  ["", "https://finance.yahoo.com/", "finance.yahoo.com", "Referral"],
  ["", "https://uk.search.yahoo.com/", "Yahoo!", "Organic Search"],
  ["", "https://m.baidu.com/", "Baidu", "Organic Search"],
  ["", "https://aws.amazon.com/", "aws.amazon.com", "Referral"],
  ["", "https://www.amazon.de/", "Amazon", "Organic Shopping"],
  ["", "https://mail.yahoo.fr/", "Yahoo! Mail", "Email"],
  ["", "https://deref-gmx.at/", "GMX", "Email"],
  ["", "https://e.mail.ru/", "Mail.ru Mail", "Email"],
  ["", "https://webmail.provider.example/", "webmail.provider.example", "Email"],
  ["", "https://mail.python.org/", "mail.python.org", "Referral"],
  ["", "android-app://com.microsoft.office.outlook/", "Outlook.com", "Email"],
  ["", "https://duck.ai/", "Duck.ai", "AI Assistants"],
  ["", "https://tpc.googlesyndication.com/", "Google Display Network", "Display"],
  ["", "https://xn--bcher-kva.example/", "bücher.example", "Referral"],
  ["", "https://www.google.co.uk/", "Google", "Organic Search"],
  ["", "https://google.evil.example/", "google.evil.example", "Referral"],
  ["", "https://mail.google.com/", "Gmail", "Email"],
  ["", "https://gemini.google.com/", "Google Gemini", "AI Assistants"],
  ["", "android-app://com.reddit.frontpage", "Reddit", "Organic Social"],
  ["", "https://de.wikipedia.org/wiki/X", "Wikipedia", "Referral"],
  ["gclid=1", "https://google.com", "Google", "Paid Search"],
  ["gclid=1", "https://bing.com", "Bing", "Organic Search"],
  ["utm_source=Google+Ads", "", "Google", "Paid Search"],
  ["ref=fb-ads", "https://google.com", "Facebook", "Paid Social"],
  ["source=yt&utm_medium=cpv", "", "Youtube", "Paid Video"],
  ["utm_source=instagram.com", "", "instagram.com", "Organic Social"],
  ["utm_campaign=x-cross-network", "", undefined, "Cross-network"],
  ["utm_campaign=eshop&utm_medium=ppc", "", undefined, "Paid Shopping"],
  ["utm_campaign=workshop&utm_medium=organic", "", undefined, "Direct"],
  ["utm_medium=cpm", "", undefined, "Display"],
  ["utm_medium=paid-print", "", undefined, "Paid Other"],
  ["utm_source=Weekly-Newsletter", "", "Weekly-Newsletter", "Email"],
  ["utm_medium=affiliate", "", undefined, "Affiliates"],
  ["utm_source=sms", "", "sms", "SMS"],
  ["utm_medium=web-push", "", undefined, "Mobile Push Notifications"],
  ["x=1#utm_source=fragment", "", undefined, "Direct"],
])("?%s from %s is %s, %s", (query, referrer, source, channel) => {
  const found = arrive(query, referrer);
  expect([found.source, found.channel]).toEqual([source, channel]);
});

test("neighbours on a shared host are not each other's own hosts", () => {
  const sourceOf = (host, from) => acquisitionOf({ host, query: "" }, `https://${from}/`).source;
  expect(sourceOf("ada.github.io", "bob.github.io")).toBe("bob.github.io");
  expect(sourceOf("ada.substack.com", "substack.com")).toBe("substack.com");
  expect(sourceOf("app.shop.co.uk", "other.co.uk")).toBe("other.co.uk");
  expect(sourceOf("app.shop.co.uk", "shop.co.uk")).toBeUndefined();
});

test("a referrer loses its query, and a click id its value", () => {
  expect(arrive("msclkid=secret", "https://www.bing.com/search//?q=private")).toEqual({
    source: "Bing",
    referrer: "bing.com/search",
    click_id_param: "msclkid",
    utm_medium: "(msclkid)",
    channel: "Paid Search",
  });
});

const WEBKIT = "AppleWebKit/537.36 (KHTML, like Gecko)";
const ANDROID = "Mozilla/5.0 (Linux; Android 13; A Phone";
const CHROMIUM = `${WEBKIT} Version/4.0 Chrome/125.0.0.0 Mobile Safari/537.36`;
const IPHONE = "Mozilla/5.0 (iPhone; CPU iPhone OS 17_4_1 like Mac OS X) AppleWebKit/605.1.15 (KHTML, like Gecko)";

test.each([
  [`${IPHONE} Version/17.4.1 Mobile/15E148 Safari/604.1`, "Safari 17.4 iOS 17.4 Mobile"],
  [`${IPHONE} CriOS/124.0.6367.88 Mobile/15E148 Safari/604.1`, "Chrome 124.0 iOS 17.4 Mobile"],
  [`${IPHONE} Mobile/15E148 Instagram 327.0.0.30.90 (iPhone14,5; iOS 17_4_1; en_US)`, "Mobile App iOS 17.4 Mobile"],
  [
    `Mozilla/5.0 (Windows NT 10.0; Win64; x64) ${WEBKIT} Chrome/124.0.0.0 Safari/537.36 Edg/124.0.2478.67`,
    "Microsoft Edge 124.0 Windows 10 Desktop",
  ],
  [
    "Mozilla/5.0 (Macintosh; Intel Mac OS X 10.15; rv:125.0) Gecko/20100101 Firefox/125.0",
    "Firefox 125.0 Mac 10.15 Desktop",
  ],
  [
    `Mozilla/5.0 (Linux; Android 13; SM-X700) ${WEBKIT} SamsungBrowser/24.0 Chrome/117.0.0.0 Safari/537.36`,
    "Samsung Browser 24.0 Android 13 Tablet",
  ],
  [`${ANDROID}) ${CHROMIUM} XiaoMi/MiuiBrowser/19.1.0`, "MIUI Browser 19.1 Android 13 Mobile"],
  [`${ANDROID}) ${CHROMIUM} YaSearchBrowser/25.10 YaSearchApp/25.10`, "Yandex Browser 25.10 Android 13 Mobile"],
  [`${ANDROID}; wv) ${CHROMIUM} OPR/81.2.0.1`, "Opera 81.2 Android 13 Mobile"],
  [`${ANDROID}; wv) ${CHROMIUM} VivoBrowser/14.1.0.2`, "vivo Browser 14.1 Android 13 Mobile"],
  [`${ANDROID}; wv) ${CHROMIUM}`, "Mobile App Android 13 Mobile"],
  ["curl/8.5.0", ""],
  ["node", ""],
  ["python-requests/2.31.0", ""],
  ["Mozilla/5.0", ""],
  ["", ""],
])("%s is a visitor: %s", (agent, expected) => {
  expect([Object.values(describeAgent(agent)).filter(Boolean).join(" "), isBot(agent)]).toEqual([expected, false]);
});

test.each([
  "Mozilla/5.0 (compatible; bingbot/2.0; +http://www.bing.com/bingbot.htm)",
  `Mozilla/5.0 (X11; Linux x86_64) ${WEBKIT} HeadlessChrome/124.0.0.0 Safari/537.36`,
  "facebookexternalhit/1.1",
  "Slackbot-LinkExpanding 1.0",
  "WhatsApp/2.23.20.0",
])("%s is a bot", (agent) => expect(isBot(agent)).toBe(true));

test("nested and flat address records give the same kind of location", () => {
  const city = { geoname_id: 2867714, names: { en: "Munich" } };
  const place = { country: "DE", region: "DE-BY", region_name: "Bayern", city_name: "Munich" };
  expect(locationIn({ country: { iso_code: "DE" }, subdivisions: [{ iso_code: "BY" }], city })).toEqual({
    ...place,
    city: 2867714,
  });
  const flat = locationIn({ country_code: "DE", state1: "Bayern", city: "Munich" });
  expect(flat).toMatchObject(place);
  expect(flat.city).toBeGreaterThanOrEqual(2 ** 31);
  for (const country of ["ZZ", "XX", "T1"]) expect(locationIn({ country, city: "Nowhere" })).toEqual({});
});

test("wildcards match as the regular expression would", () => {
  const textOf = (...units) => fc.string({ unit: fc.constantFrom(...units), maxLength: 6 });
  const agrees = fc.property(textOf("a", "b", "*"), textOf("a", "b"), (pattern, text) => {
    expect(wildcardMatcher(pattern)(text)).toBe(new RegExp(`^${pattern.replaceAll("*", ".*")}$`).test(text));
  });
  fc.assert(agrees, { seed: 1, numRuns: 2000 });
});
