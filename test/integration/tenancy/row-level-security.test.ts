import pg from "pg";
import { expect, test } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { useGatehouse } from "../../support/gatehouse";
import { createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const tables = () => crossTenantDatabase().$queryRaw`
  SELECT relname::text AS name, relrowsecurity AND relforcerowsecurity AS forced,
    EXISTS (SELECT FROM pg_attribute WHERE attrelid = c.oid AND attname = 'organizationId') AS owned,
    has_table_privilege('gatehouse_tenant', c.oid, 'SELECT, INSERT, UPDATE, DELETE') AS reachable,
    ARRAY(SELECT coalesce(qual, with_check) FROM pg_policies WHERE tablename = relname AND 'gatehouse_tenant' = ANY(roles)) AS policies
  FROM pg_class c WHERE relkind IN ('r', 'p') AND relnamespace = 'public'::regnamespace AND relname <> '_prisma_migrations'`;

test("every table forces row-level security", async () => {
  expect((await tables()).filter(({ forced }) => !forced)).toEqual([]);
});

test("every table with an organization column has a policy on that column, and no tenant policy is unscoped", async () => {
  const all = await tables();
  const owned = all.filter((table) => table.owned && table.reachable);
  expect(owned.map(({ name }) => name)).toContain("Site");
  expect(
    owned.filter(({ policies }) => !policies.some((rule) => /"organizationId".*scoped_organization/.test(rule))),
  ).toEqual([]);
  expect(all.filter(({ policies }) => policies.some((rule) => !/scoped_(organization|user)\(\)/.test(rule)))).toEqual(
    [],
  );
});

test("a foreign key between two tenant tables includes the organization", async () => {
  const loose = await crossTenantDatabase().$queryRaw`
    SELECT conname::text FROM pg_constraint k
    JOIN pg_attribute own ON own.attrelid = conrelid AND own.attname = 'organizationId'
    JOIN pg_attribute other ON other.attrelid = confrelid AND other.attname = 'organizationId'
    WHERE contype = 'f' AND NOT own.attnum = ANY(conkey)`;
  expect(loose).toEqual([]);
});

test("a forgotten where finds only the scope's own rows, and cannot write another's", async () => {
  const [ours, theirs] = [await createTenant(), await createTenant()];
  const site = await ours.addSite();
  await theirs.addSite();

  await ours.transact(async ({ db }) => {
    expect((await db.site.findMany()).map(({ id }) => id)).toEqual([site.id]);
    expect((await db.user.findMany()).map(({ id }) => id)).toEqual([ours.user.userId]);
    expect(await db.password.count()).toBe(0);
    expect(await db.session.count()).toBe(0);
  });
  const planted = ours.transact(({ db }) =>
    db.site.update({ where: { id: site.id }, data: { organizationId: theirs.id } }),
  );
  await expect(planted).rejects.toThrow(/row-level security/);
  expect(await scopedTransaction({ userId: ours.user.userId }, (db) => db.site.count())).toBe(0);
});

test("the connecting user is no superuser and sees no row until it takes a role", async () => {
  await (await createTenant()).addSite();
  const owner = new pg.Client(process.env.DATABASE_URL);
  await owner.connect();
  const { rows } = await owner.query(
    `SELECT current_setting('is_superuser') AS super, count(*)::int AS sites FROM "Site"`,
  );
  await owner.end();
  expect(rows).toEqual([{ super: "off", sites: 0 }]);
});
