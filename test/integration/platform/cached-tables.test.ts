import { expect, test, vi } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { useGatehouse } from "../../support/gatehouse";
import { tablesUsedDuring } from "../../support/sql-spy";

const lookups = vi.hoisted(() => []);
vi.mock("@/lib/platform/stores/cached-lookup", async (original) => {
  const { cachedLookup } = await original();
  return {
    cachedLookup(options) {
      lookups.push(options);
      return cachedLookup(options);
    },
  };
});

useGatehouse({ worker: false });

test("a cached look-up watches every table that it reads", async () => {
  expect(lookups.map(({ name }) => name)).toContain("tracked site");
  for (const { name, tables, load } of lookups) {
    // Twice, since the server's own chores may run a statement meanwhile.
    const readOnce = () => tablesUsedDuring(() => load(crypto.randomUUID()));
    const [first, second] = [await readOnce(), await readOnce()];
    const read = first.filter((table) => second.includes(table));
    const unwatched = read.filter((table) => !tables.includes(table));
    expect(read).not.toEqual([]);
    expect(unwatched, `Add them to the tables of cachedLookup({ name: "${name}" }) in lib/*/cross-tenant`).toEqual([]);
  }
});

test("every watched table announces its changes", async () => {
  const triggers = await crossTenantDatabase().$queryRaw`
    SELECT relname::text FROM pg_trigger JOIN pg_class ON pg_class.oid = tgrelid JOIN pg_proc ON pg_proc.oid = tgfoid
    WHERE prosrc LIKE '%gatehouse_changes%'`;
  const announcing = triggers.map(({ relname }) => relname);
  const silent = lookups.flatMap(({ tables }) => tables).filter((table) => !announcing.includes(table));
  expect(silent, "Add CALL announce_changes_of('Table') to a new file in prisma/migrations").toEqual([]);
});
