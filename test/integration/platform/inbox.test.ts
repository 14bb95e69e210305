import { expect, test } from "vitest";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import { unpackRows } from "@/lib/platform/inbox/packed-rows";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import { sendStaged } from "@/lib/platform/inbox/staged-inserts";
import { writeToInbox } from "@/lib/platform/inbox/write-inbox";
import { clickhouse } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { useGatehouse } from "../../support/gatehouse";
import { createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const NOON = Date.UTC(2026, 0, 5, 12) / 1000;

async function newSite() {
  const tenant = await createTenant();
  return { ...(await tenant.addSite()), organizationId: tenant.id };
}

function send(site, { at = 0, visitorId = "1", previousVisitorId, ...fields } = {}) {
  return writeToInbox("events", site.id, {
    receivedAt: (NOON + at) * 1000,
    visitorId,
    previousVisitorId,
    fields: { timestamp: NOON + at, name: "pageview", hostname: site.domain, pathname: "/", ...fields },
    traits: {},
  });
}

async function drain() {
  while (await drainInbox([eventsTopic]));
}

const eventCount = async (site) =>
  (await queryOwnedRows(site, "SELECT count() AS n FROM events WHERE site_id = {owner:UUID}"))[0].n;
const visitsOf = (site) =>
  queryOwnedRows(
    site,
    "SELECT pageviews, duration, is_bounce, exit_page FROM visits FINAL WHERE site_id = {owner:UUID} ORDER BY start",
  );

test("a visit grows across batches and across a change of salt, and ends after 30 idle minutes", async () => {
  const site = await newSite();
  for (const event of [
    {},
    { at: 60, visitorId: "2", previousVisitorId: "1" },
    { at: 1860, visitorId: "2", pathname: "/b" },
    { at: 3720, visitorId: "2" },
  ]) {
    await send(site, event);
    await drain();
  }
  expect(await visitsOf(site)).toEqual([
    { pageviews: 3, duration: 1860, is_bounce: false, exit_page: "/b" },
    { pageviews: 1, duration: 0, is_bounce: true, exit_page: "/" },
  ]);
});

test("events wait while ClickHouse refuses them, and an insert that did get through is not repeated", async () => {
  const site = await newSite();
  await Promise.all([send(site), send(site), send(site)]);
  await clickhouse().command({ query: "RENAME TABLE events TO away" });
  await expect(drain()).rejects.toThrow();
  await clickhouse().command({ query: "RENAME TABLE away TO events" });

  // As if the worker had died between inserting and deleting the batch.
  for (const staged of await crossTenantDatabase().stagedInsert.findMany()) await sendStaged(staged);
  expect(await eventCount(site)).toBe(3);
  await drain();
  expect(await eventCount(site)).toBe(3);
  expect(await crossTenantDatabase().stagedInsert.count()).toBe(0);
});

test("drainers that race count every event once", async () => {
  const sites = await Promise.all([newSite(), newSite(), newSite()]);
  const sending = Promise.all(
    sites.map(async (site) => {
      for (let at = 0; at < 40; at++) await send(site, { at });
    }),
  );
  await Promise.all([sending, drain(), drain(), drain()]);
  await Promise.all([drain(), drain()]);
  await drain();
  for (const site of sites) expect([await eventCount(site), (await visitsOf(site)).length]).toEqual([40, 1]);
});

test("events received before a reset are discarded", async () => {
  const site = await newSite();
  await Promise.all([send(site), send(site, { at: 10 })]);
  await crossTenantDatabase().site.update({ where: { id: site.id }, data: { resetAt: new Date((NOON + 5) * 1000) } });
  await drain();
  expect(await eventCount(site)).toBe(1);
});

test("a row that ClickHouse cannot read is set aside alone", async () => {
  const site = await newSite();
  await Promise.all(Array.from({ length: 9 }, (_, at) => send(site, at === 4 ? { at, scroll_depth: "deep" } : { at })));
  await drain();
  expect(await eventCount(site)).toBe(8);
  const setAside = await crossTenantDatabase().stagedInsert.findMany();
  expect(setAside.map((staged) => [staged.table, String(unpackRows(staged.rows))])).toEqual([
    ["events", expect.stringContaining("deep")],
  ]);
});

test("events are accepted while many callers wait for a paused drain", async () => {
  const site = await newSite();
  await Promise.all(Array.from({ length: 21 }, () => rewriteSite(site, () => send(site))));
  await drain();
  expect(await eventCount(site)).toBe(21);
});
