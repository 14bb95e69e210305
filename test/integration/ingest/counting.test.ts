import { gzipSync } from "node:zlib";
import { afterAll, expect, test } from "vitest";
import { refreshGeoDatabase } from "@/lib/ingest/cross-tenant/geo-download";
import { DAY, HOUR } from "@/lib/platform/durations";
import { refreshDataCentreRanges } from "@/lib/platform/network/data-centre-ranges";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { geoDatabaseOf, tarOf } from "../../support/geo-database";
import { serve } from "../../support/http";
import { siteUnderTest } from "../../support/stats";

const THIS_MONTH = new Date().toISOString().slice(0, 7);
const files = new Map([
  [
    "/cloud.json",
    JSON.stringify({
      prefixes: [{ ip_prefix: "203.0.113.0/25" }, { ipv6: "2001:db8:1::/48" }, { ip_prefix: "0.0.0.0/0" }],
    }),
  ],
  ["/files/ServiceTags_Public_20260101.json", '{"addressPrefixes":["192.0.2.64/26"]}'],
  [`/geo-${THIS_MONTH}`, gzipSync(geoDatabaseOf({ country_code: "DE", city: "Ulm" }))],
]);
const asked = [];
const publisher = await serve(({ url }, response) => {
  asked.push(url);
  response.writeHead(files.has(url) ? 200 : 404).end(files.get(url));
});
files.set("/download-page", `<a href="${publisher.url}/files/ServiceTags_Public_20260101.json">Download</a>`);
afterAll(publisher.close);

useGatehouse({
  settings: {
    DATA_CENTRE_RANGE_URLS: `${publisher.url}/cloud.json,${publisher.url}/download-page`,
    GEO_DATABASE: `${publisher.url}/geo-{month}`,
  },
});

const from = (address) => ({ "x-forwarded-for": address });

test("a site's other hosts and the referrers that it lists are no source", async () => {
  const site = await siteUnderTest();
  const rule = { kind: "referrer", value: "https://Pay.Bücher.example/checkout" };
  expect((await site.api.post(`${site.path}/exclusions`, rule)).status).toBe(201);
  const referrers = [site.domain, "eu.pay.xn--bcher-kva.example", "xn--bcher-kva.example/%E6%9C%AC"];
  for (const [index, host] of referrers.entries()) {
    await site.send({ u: "https://shop.elsewhere.example/", r: `https://${host}` }, from(`198.51.100.${index}`));
  }
  expect(await site.rows(["visitors"], ["visit:referrer"])).toEqual([
    ["Direct / None", 2],
    ["bücher.example/本", 1],
  ]);
});

test("the source before a payment keeps the sale, however long the payment takes", async () => {
  const site = await siteUnderTest();
  await site.api.put(`${site.path}/identity`, { mode: "always" });
  const gh = { browser: "a".repeat(32) };
  await site.send({ r: "https://duckduckgo.com/", gh });
  await inboxDrained();
  const where = { organizationId: site.tenant.id };
  await crossTenantDatabase().visitor.updateMany({ where, data: { lastSeenAt: new Date(Date.now() - HOUR) } });
  await site.send({ r: "https://www.paypal.com/", gh });
  expect(await site.rows(["pageviews"], ["visit:source"])).toEqual([["DuckDuckGo", 2]]);
  expect((await crossTenantDatabase().touch.findMany({ where })).map(({ source }) => source)).toEqual(["DuckDuckGo"]);
});

test("data centres are dropped for the site that asks, and their ranges are fetched only then", async () => {
  const [site, other] = [await siteUnderTest(), await siteUnderTest()];
  await refreshDataCentreRanges();
  expect(asked).not.toContain("/cloud.json");
  await site.api.put(site.path, { drop_data_centres: true });
  const isDropped = async (on, address) => (await on.send({}, from(address))).headers.has("x-plausible-dropped");
  await expect.poll(() => isDropped(site, "203.0.113.0")).toBe(true);

  files.set("/cloud.json", "We are down for maintenance.");
  await expect(refreshDataCentreRanges(Date.now() + DAY)).rejects.toThrow("lists no range");
  const addresses = [
    "203.0.113.127",
    "2001:db8:1:ffff::1",
    "192.0.2.64",
    "203.0.113.128",
    "2001:db8:2::1",
    "192.0.2.63",
  ];
  expect(await Promise.all(addresses.map((address) => isDropped(site, address)))).toEqual([
    true,
    true,
    true,
    false,
    false,
    false,
  ]);
  expect(await isDropped(other, "203.0.113.1")).toBe(false);
});

test("an address database at a URL is fetched and replaced without a restart, but never by a broken one", async () => {
  async function cityOfNewVisit() {
    const site = await siteUnderTest();
    await site.send({}, from("198.51.100.77"));
    return (await site.rows(["visitors"], ["visit:city_name"]))[0][0];
  }
  await expect.poll(cityOfNewVisit).toBe("Ulm");
  files.set(`/geo-${THIS_MONTH}`, "<html>Quota exceeded</html>");
  await expect(refreshGeoDatabase()).rejects.toThrow("cannot be read as an .mmdb");
  const archive = tarOf({
    "City/LICENSE.txt": Buffer.from("Terms"),
    "City/City.mmdb": geoDatabaseOf({ country_code: "FR", city: "Nîmes" }),
  });
  files.set(`/geo-${THIS_MONTH}`, gzipSync(archive));
  await refreshGeoDatabase();
  await expect.poll(cityOfNewVisit, { interval: 1000 }).toBe("Nîmes");
});
