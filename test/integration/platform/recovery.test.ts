import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { drainInbox } from "@/lib/platform/inbox/drain-inbox";
import { countSetAside } from "@/lib/platform/inbox/set-aside";
import { closeResources } from "@/lib/platform/process/per-process";
import { knownMigrations, migrate, withOwner } from "@/lib/platform/stores/migrate";
import { createDatabases, useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const asOwner = (sql) => withOwner((owner) => owner.query(sql));

/** Makes writes to a table fail with the error that PostgreSQL gives when its disk is full. */
async function whileFull(table, work) {
  await asOwner(`
    CREATE FUNCTION disk_full() RETURNS trigger LANGUAGE plpgsql AS
      $$ BEGIN RAISE disk_full USING MESSAGE = 'could not extend file: No space left on device'; END $$;
    CREATE TRIGGER disk_full BEFORE INSERT ON "${table}" EXECUTE FUNCTION disk_full()`);
  await work().finally(() => asOwner("DROP FUNCTION disk_full CASCADE"));
}

test("when PostgreSQL reports a full disk, events get 503, and those acknowledged wait rather than being set aside", async () => {
  const { api, addSite } = await createTenant();
  const { domain } = await addSite();
  const view = async () => (await client().post("/api/event", { n: "pageview", u: `https://${domain}/` })).status;
  expect(await view()).toBe(202);
  await whileFull("InboxEntry", async () => expect(await view()).toBe(503));
  await whileFull("StagedInsert", () => expect(drainInbox([eventsTopic])).rejects.toThrow("No space left"));
  await whileFull("Link", async () => {
    expect((await api.post("/api/v1/links", { url: "https://shop.example/" })).status).toBe(503);
  });

  expect(await view()).toBe(202);
  await drainInbox([eventsTopic]);
  const { body } = await api.post("/api/v2/query", { site_id: domain, metrics: ["pageviews"], date_range: "all" });
  expect([body.results[0].metrics, await countSetAside()]).toEqual([[2], 0]);
});

test("a PostgreSQL migration that is cut off leaves nothing behind, and runs again on the next start", async () => {
  Object.assign(process.env, await createDatabases());
  await closeResources();
  const [first] = readdirSync("prisma/migrations").sort();
  await migrate([first]);
  const tables = async () =>
    (await asOwner("SELECT tablename FROM pg_tables WHERE schemaname = 'public' ORDER BY 1")).rows;
  const before = await tables();

  await withOwner(async (saboteur) => {
    // Holding the ledger stops the migration after its last statement and before its commit.
    await saboteur.query("BEGIN; LOCK _prisma_migrations IN SHARE MODE");
    const outcome = migrate().catch((error) => error);
    const cutOff = `SELECT pg_terminate_backend(pid) FROM pg_locks
      WHERE NOT granted AND relation = '_prisma_migrations'::regclass
        AND database = (SELECT oid FROM pg_database WHERE datname = current_database())`;
    await expect.poll(async () => (await saboteur.query(cutOff)).rowCount).toBe(1);
    expect(await outcome).toBeInstanceOf(Error);
  });
  expect(await tables()).toEqual(before);

  expect(await migrate()).toBe(knownMigrations().length - 1);
  expect(await tables()).toContainEqual({ tablename: "Site" });
});
