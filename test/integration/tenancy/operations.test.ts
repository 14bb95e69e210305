import { beforeAll, describe, expect, test } from "vitest";
import * as catalogue from "@/lib/catalogue/operations";
import * as routes from "@/lib/catalogue/routes";
import { ROLES, roleCan } from "@/lib/platform/operations/permissions";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant } from "../../support/tenants";

// Each file in cases/ exports, by operation name, `{ input(tenant), stranger }`. `input` makes real rows for that
// tenant and names them. `stranger` says what another tenant gets for the same input: an error code, or "own" when
// the input names nothing and the answer is about the caller's own rows.
const cases = Object.assign({}, ...Object.values(import.meta.glob("./cases/*.ts", { eager: true, import: "cases" })));
const operations = Object.values(catalogue);
const nameOf = (operation) => operation.definition.name;

useGatehouse({ worker: false });

test("every operation has a case, and every case an operation", () => {
  expect(Object.keys(cases).sort()).toEqual(operations.map(nameOf).sort());
});

test("every operation in the source, and every route's, is in the catalogue", () => {
  const sources = import.meta.glob(["../../../lib/**/*.ts", "!**/platform/**"], {
    eager: true,
    query: "?raw",
    import: "default",
  });
  const defined = Object.values(sources).flatMap((source) => source.match(/define(User)?Operation\(\{/g) ?? []);
  expect(defined.length).toBe(operations.length);
  for (const route of Object.values(routes).flat()) expect(operations).toContain(route.operation);
});

describe.each(operations.map((operation) => [nameOf(operation), operation]))("%s", (name, operation) => {
  const as = (tenant) => (operation.scope === "user" ? tenant.user : tenant.caller);
  let owner;
  let input;

  beforeAll(async () => {
    owner = await createTenant();
    input = await cases[name].input(owner);
  });

  test("refuses someone signed out", async () => {
    await expect(operation(null, input)).rejects.toMatchObject({ code: "unauthorized" });
  });

  if (operation.scope === "organization") {
    test("refuses, and audits, every role that is too weak and a key without the scope", async () => {
      const weak = ROLES.filter((role) => !roleCan(role, operation.definition.permission));
      const callers = await Promise.all(weak.map(async (role) => (await owner.addMember(role)).caller));
      callers.push({ ...owner.caller, session: undefined, key: { scopes: [], siteId: null } });
      for (const caller of callers) await expect(operation(caller, input)).rejects.toMatchObject({ code: "forbidden" });
      expect(await auditEntries(owner.id, "access.denied")).toHaveLength(callers.length);
    });
  }

  test("shows another tenant nothing, and changes nothing for it", async () => {
    const entriesBefore = await auditEntries(owner.id);
    const attempt = operation(as(await createTenant()), input);
    if (cases[name].stranger === "own") {
      const shown = JSON.stringify((await attempt) ?? null, (_, value) =>
        typeof value === "bigint" ? String(value) : value,
      );
      const ids = [owner.id, owner.user.userId, owner.user.email, ...entriesBefore.map(({ targetId }) => targetId)];
      for (const id of ids.filter(Boolean)) expect(shown).not.toContain(id);
    } else {
      await expect(attempt).rejects.toMatchObject({ code: cases[name].stranger });
    }
    expect(await auditEntries(owner.id)).toEqual(entriesBefore);
  });

  if (cases[name]?.stranger === "not_found") {
    test("accepts that same input from its owner", async () => {
      await expect(operation(as(owner), input).then(() => "accepted")).resolves.toBe("accepted");
    });
  }
});
