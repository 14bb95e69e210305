import { expect, test } from "vitest";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { drainInbox, drainShard } from "@/lib/platform/inbox/drain-inbox";
import { shardOf } from "@/lib/platform/inbox/shards";
import { writeToInbox } from "@/lib/platform/inbox/write-inbox";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { sweepReports } from "@/lib/reports/cross-tenant/sweep-reports";
import { identitiesTopic } from "@/lib/visitors/cross-tenant/identities-topic";
import { useGatehouse } from "../../support/gatehouse";
import { statementsDuring } from "../../support/sql-spy";
import { siteUnderTest } from "../../support/stats";

useGatehouse({ worker: false });

function eventOf(visitor) {
  const fields = { timestamp: Math.floor(Date.now() / 1000), name: "pageview", hostname: "a.example", pathname: "/" };
  const identity = { claim: { browser: String(visitor).padStart(16, "0") }, userAgent: "" };
  return {
    receivedAt: Date.now(),
    visitorId: String(visitor),
    eventId: crypto.randomUUID(),
    fields,
    traits: {},
    identity,
  };
}

test("a site's one event is in the next batch, however many of a neighbour's came first", async () => {
  const noisy = crypto.randomUUID();
  const quiet = `00000000${noisy.slice(8)}`;
  for (let entry = 0; entry < 30; entry++)
    await Promise.all(Array.from({ length: 1000 }, () => writeToInbox("probe", noisy, 1)));
  await writeToInbox("probe", quiet, 1);

  const batches = [];
  async function buildRows(_, items) {
    batches.push([items.get(noisy)?.length ?? 0, items.get(quiet)?.length ?? 0]);
    return {};
  }
  while (await drainShard(shardOf(noisy), [{ name: "probe", buildRows }]));
  expect(batches[0]).toEqual([12_000, 1]);
  expect(batches.reduce((sum, [count]) => sum + count, 0)).toBe(30_000);
});

test.each([eventsTopic, identitiesTopic])(
  "a batch of $name takes as many statements for many sites and people as for one",
  async (topic) => {
    async function statementsFor(siteCount, visitorsEach) {
      const eventsBySite = new Map();
      for (let index = 0; index < siteCount; index++) {
        const site = await siteUnderTest();
        await site.api.put(`${site.path}/identity`, { mode: "always" });
        eventsBySite.set(
          site.owner.id,
          Array.from({ length: visitorsEach }, (_, visitor) => eventOf(visitor)),
        );
      }
      const sql = await statementsDuring(() =>
        crossTenantDatabase().$transaction((db) => topic.buildRows(db, eventsBySite)),
      );
      return sql.filter((text) => !text.includes("pg_notify")).length;
    }
    expect(await statementsFor(6, 50)).toBe(await statementsFor(1, 1));
    await drainInbox([eventsTopic]);
  },
);

test("a sweep adds a job only where there is something to send, and only once", async () => {
  const [busy, idle] = [await siteUnderTest(), await siteUnderTest()];
  for (const site of [busy, idle]) {
    const alert = { kind: "spike", email: site.tenant.user.email, threshold: 1 };
    expect((await site.api.put(`${site.path}/subscriptions`, alert)).status).toBe(200);
  }
  await busy.send();
  await drainInbox([eventsTopic]);
  await sweepReports();
  await sweepReports();
  const jobs = await crossTenantDatabase().outboxJob.findMany({ where: { name: "send-reports" } });
  expect(jobs.map((job) => job.arguments.payload.siteId)).toEqual([busy.owner.id]);
});
