import { expect, test } from "vitest";
import { EXPIRING_TABLES } from "@/lib/deletions/hidden-rows";
import { organizationFiles } from "@/lib/exports/contents/organization";
import { zipOf } from "@/lib/exports/zip";
import { dataTables } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { describeTables } from "@/lib/privacy/describe-tables";
import { POSTGRES_TABLES } from "@/lib/privacy/postgres-tables";
import { CLICKHOUSE_TABLES } from "@/lib/privacy/tables";
import { useGatehouse } from "../../support/gatehouse";
import { tablesUsedDuring } from "../../support/sql-spy";
import { createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const namesIn = (tables, passes = () => true) =>
  Object.keys(tables)
    .filter((name) => passes(tables[name]))
    .sort();

test("every table of both stores is declared", async () => {
  const inPostgres = await crossTenantDatabase().$queryRaw`
    SELECT tablename::text AS name FROM pg_tables WHERE schemaname = 'public' AND tablename <> '_prisma_migrations'`;
  const found = (tables) => tables.map(({ name }) => name).sort();
  expect(namesIn(POSTGRES_TABLES), "Edit lib/privacy/postgres-tables.ts").toEqual(found(inPostgres));
  expect(namesIn(CLICKHOUSE_TABLES), "Edit lib/privacy/tables.ts").toEqual(found(await dataTables()));
});

test("the manual says what the declarations do; --update writes it again", async () => {
  await expect(describeTables()).toMatchFileSnapshot("../../../docs/privacy.md");
});

test("the archive reads every table that is declared as exported", async () => {
  const tenant = await createTenant();
  await tenant.addSite();
  const read = await tablesUsedDuring(async () => {
    const files = await organizationFiles({ organizationId: tenant.id, transact: tenant.transact });
    for await (const _ of zipOf(files));
  });
  const missing = namesIn(POSTGRES_TABLES, ({ exported }) => exported).filter((name) => !read.includes(name));
  expect(missing, "Export them in lib/exports/contents/organization.ts, or declare them as not exported").toEqual([]);
});

/** These have no foreign key, and are cleared by code that other tests cover. */
const CLEARED_BY_A_JOB = {
  site: ["EventClaim", "OpenVisit", "Touch"],
  organization: ["AuditCheckpoint", "AuditEvent", "AuditHead"],
  account: [],
};

test.each([
  ["site", "Site"],
  ["organization", "Organization"],
  ["account", "User"],
])("deleting the %s reaches every table that it owns", async (owner, root) => {
  const reached = await crossTenantDatabase().$queryRaw`
    WITH RECURSIVE reached AS (
      SELECT ${`"${root}"`}::regclass::oid AS id
      UNION SELECT conrelid FROM pg_constraint JOIN reached ON confrelid = id WHERE confdeltype = 'c'
    ) SELECT relname::text AS name FROM reached JOIN pg_class ON oid = id`;
  const cleared = [...reached.map(({ name }) => name), ...CLEARED_BY_A_JOB[owner]];
  const owned = namesIn(POSTGRES_TABLES, (table) => table.owner === owner && !table.outlivesOwner);
  expect(
    owned.filter((name) => !cleared.includes(name)),
    "Give them a foreign key with onDelete: Cascade",
  ).toEqual([]);
});

test("retention covers the ClickHouse tables that declare it", () => {
  expect(namesIn(EXPIRING_TABLES), "Edit lib/deletions/hidden-rows.ts").toEqual(
    namesIn(CLICKHOUSE_TABLES, ({ retention }) => retention),
  );
});
