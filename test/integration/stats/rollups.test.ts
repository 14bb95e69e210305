import { afterEach, expect, test, vi } from "vitest";
import { expireRows } from "@/lib/deletions/cross-tenant/expire-rows";
import { purgeHiddenRows } from "@/lib/deletions/cross-tenant/purge-hidden-rows";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { examineInstance } from "@/lib/operator/cross-tenant/doctor";
import { renderMetrics } from "@/lib/operator/cross-tenant/metrics";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { removeStaleRollups } from "@/lib/rollups/cross-tenant/remove-stale-rollups";
import { buildNextRollups } from "@/lib/stats/cross-tenant/build-rollups";
import { claimNextPart } from "@/lib/stats/cross-tenant/claim-rollup-part";
import { sweepRollups } from "@/lib/stats/cross-tenant/sweep-rollups";
import { useGatehouse } from "../../support/gatehouse";
import { siteUnderTest } from "../../support/stats";
import { agreesWithRows, GOALS, historyOf, rollUp } from "./rollup-worlds";

useGatehouse({ worker: false, settings: { ROLLUP_MIN_EVENTS: "20" } });
afterEach(() => vi.useRealTimers());

const RUNS = Number(process.env.PROPERTY_RUNS ?? 30);
const setClock = (time) => vi.useFakeTimers({ toFake: ["Date"], now: new Date(time), shouldAdvanceTime: true });

async function siteWith(timezone, events) {
  const site = await siteUnderTest({ timezone });
  for (const goal of GOALS) await site.addGoal(goal);
  await site.backfill(events);
  await rollUp(site);
  return site;
}

// Havana repeats a midnight, Santiago skips one, and Kathmandu is at +05:45. Each history crosses two month ends.
test.each([
  ["America/Havana", "2023-10-26", 1],
  ["America/Santiago", "2022-08-27", 2],
  ["Asia/Kathmandu", "2024-01-26", 3],
])("roll-ups answer as the rows do in %s", async (timezone, firstDay, seed) => {
  const site = await siteWith(timezone, historyOf(firstDay, seed));
  expect(await agreesWithRows(site, { firstDay, seed, runs: RUNS })).toBeGreaterThan(RUNS / 2);
});

test("after each kind of change to the past, they agree at once, and again when rebuilt", async () => {
  const firstDay = "2024-02-03";
  const site = await siteWith("Europe/Berlin", historyOf(firstDay, 4));
  const keptDays = Math.floor((Date.now() - Date.parse("2024-02-10")) / 86_400_000);
  const changes = {
    backfill: () => site.backfill(historyOf(firstDay, 5).filter(({ timestamp }) => timestamp > "2024-02-20")),
    async erasing() {
      const filters = [["is", "event:page", ["/blog/a"]]];
      const erased = await site.api.post(`${site.path}/erase`, { date_range: ["2024-02-25", "2024-03-05"], filters });
      expect(erased.body.events).toBeGreaterThan(0);
      await purgeHiddenRows();
    },
    "a new goal": () => site.addGoal({ display_name: "Home", page_path: "/" }),
    "a new zone": () => site.api.put(site.path, { timezone: "America/Los_Angeles" }),
    "merged slashes": () => site.api.put(site.path, { merge_trailing_slash: true }),
    retention: () => site.api.put(site.path, { retention_days: keptDays }),
    async "retention that has run, and is lifted"() {
      await expireRows();
      await site.api.put(site.path, { retention_days: null });
    },
    reset: () => site.api.post(`${site.path}/reset`),
  };
  for (const [name, change] of Object.entries(changes)) {
    await change();
    await agreesWithRows(site, { firstDay, seed: name.length, runs: 0, name });
    await rollUp(site);
    expect(await agreesWithRows(site, { firstDay, seed: name.length, runs: 1, name }), name).toBeGreaterThan(0);
  }

  await removeStaleRollups(new Date());
  expect(await queryOwnedRows(site.owner, "SELECT 1 FROM rollups WHERE site_id = {owner:UUID} LIMIT 1")).toEqual([]);
}, 300_000);

test("a visit that stays open over midnights, and an event that comes late, are counted right", async () => {
  const site = await siteUnderTest();
  for (const goal of GOALS) await site.addGoal(goal);
  const firstDay = "2025-01-28";
  const agree = () => agreesWithRows(site, { firstDay, seed: 6, runs: 1 });
  const liveParts = () =>
    crossTenantDatabase().rollupPart.findMany({ where: { siteId: site.owner.id, staleAt: null } });
  async function viewAt(time, page, address = "203.0.113.1") {
    setClock(time);
    await site.send({ u: `https://${site.domain}${page}` }, { "x-forwarded-for": address });
  }
  const drain = () => drainInbox([eventsTopic]);

  await viewAt("2025-01-30T12:00:00Z", "/");
  for (const time of ["30T23:50", "31T00:15", "31T00:40"]) await viewAt(`2025-01-${time}:00Z`, `/${time}`);
  await drain();
  setClock("2025-01-31T00:50:00Z");
  await rollUp(site);
  expect((await liveParts()).flatMap(({ leftOut }) => leftOut)).toHaveLength(1);

  await viewAt("2025-01-31T01:00:00Z", "/later");
  await drain();
  expect(await liveParts()).toHaveLength(1);
  expect(await agree()).toBeGreaterThan(0);
  const ofThe30th = { date_range: ["2025-01-30", "2025-01-30"] };
  expect(await site.rows(["visitors", "visits", "visit_duration"], [], ofThe30th)).toEqual([[1, 2, 2100]]);

  await viewAt("2025-01-31T23:00:00Z", "/waits", "203.0.113.2");
  setClock("2025-02-01T02:00:00Z");
  await rollUp(site);
  expect((await liveParts()).flatMap(({ leftOut }) => leftOut)).toEqual([]);
  await drain();
  expect(await site.rows(["pageviews"], [], { date_range: ["2025-01-31", "2025-01-31"] })).toEqual([[4]]);
  await rollUp(site);
  expect(await agree()).toBeGreaterThan(0);
});

test("a build that was cut off is never read, and the sweep goes on from there, one job for each organization", async () => {
  const [site, small] = [await siteUnderTest(), await siteUnderTest()];
  for (const goal of GOALS) await site.addGoal(goal);
  await site.backfill(historyOf("2024-01-26", 7));
  await small.backfill([{ timestamp: "2024-02-01T10:00:00Z" }]);
  const finding = async () => (await examineInstance()).find(([subject]) => subject === "Roll-ups");
  const jobsOf = ({ tenant }) =>
    crossTenantDatabase().outboxJob.count({ where: { name: "build-rollups", organizationId: tenant.id } });

  await buildNextRollups(site.owner);
  await claimNextPart(site.owner);
  await agreesWithRows(site, { firstDay: "2024-01-26", seed: 7, runs: 1 });
  await sweepRollups();
  await sweepRollups();
  expect([await jobsOf(site), await jobsOf(small)]).toEqual([1, 0]);
  expect((await finding())[1]).toBe("warn");
  const daysBehind = async () => Number(/^gatehouse_rollup_days_behind (\d+)/m.exec(await renderMetrics())[1]);
  const before = await daysBehind();

  await rollUp(site);
  await sweepRollups();
  expect(before - (await daysBehind())).toBeGreaterThanOrEqual(
    Math.floor((Date.now() - Date.parse("2024-02-02")) / 86_400_000),
  );
  expect(await agreesWithRows(site, { firstDay: "2024-01-26", seed: 7, runs: 1 })).toBeGreaterThan(0);
});
