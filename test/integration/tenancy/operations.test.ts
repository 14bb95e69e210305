import { readFileSync } from "node:fs";
import { beforeAll, describe, expect, test } from "vitest";
import { OPERATIONS } from "@/lib/catalogue/catalogue";
import { PERMISSIONS } from "@/lib/platform/operations/permissions";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant, unique } from "../../support/tenants";

// Each file in cases/ exports, by operation name, `{ input(tenant), stranger }`. `input` makes real rows for that
// tenant and names them. `stranger` says what another tenant gets for the same input: an error code, or "own" when
// the input names nothing and the answer is about the caller's own rows. `needsOutside` marks one that succeeds
// only with an outside service, which its subject's own test provides.
const cases = Object.assign({}, ...Object.values(import.meta.glob("./cases/*.ts", { eager: true, import: "cases" })));
const nameOf = (operation) => operation.definition.name;

const ROLES = ["viewer", "member", "admin", "owner"];

function readTable(file) {
  const lines = readFileSync(new URL(file, import.meta.url), "utf8").split("\n");
  return lines
    .filter((line) => line && !line.startsWith("#"))
    .map((line) => line.split(/\s+/))
    .slice(1);
}

const access = Object.fromEntries(
  readTable("access.txt").map(([name, role, scope, sudo, keys]) => [name, { role, scope, sudo, keys }]),
);
const guestAccess = Object.fromEntries(readTable("guests.txt"));
const OPEN_TO_CONFINED_SESSIONS = [
  "invitations.list_mine",
  "organizations.leave",
  "organizations.list",
  "sessions.end",
];

useGatehouse({ worker: false });

test("every operation has a case and a line in the access table", () => {
  const names = OPERATIONS.map(nameOf).sort();
  expect(Object.keys(cases).sort(), "Edit test/integration/tenancy/cases/<subject>.ts").toEqual(names);
  expect(Object.keys(access).sort(), "Edit test/integration/tenancy/access.txt").toEqual(names);
});

describe.each(OPERATIONS.map((operation) => [nameOf(operation), operation]))("%s", (name, operation) => {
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

  const { role, scope, sudo, keys } = access[name] ?? {};
  const withKey = (scopes, siteId = null) => ({ ...owner.caller, session: undefined, key: { scopes, siteId } });
  // No operation takes this, so a caller who is let in gets "invalid" and changes nothing.
  const answerTo = (caller) => operation(caller, "\0").catch(({ code }) => code);

  test(`${sudo === "yes" ? "asks" : "does not ask"} for sudo`, async () => {
    const stale = { ...as(owner), session: { ...owner.user.session, sudoAt: null } };
    expect(await answerTo(stale)).toBe(sudo === "yes" ? "sudo_required" : "invalid");
  });

  test(`is ${role === "self" ? "a person's own" : "an organization's"}`, () => {
    expect(operation.scope).toBe(role === "self" ? "user" : "organization");
  });

  if (operation.scope === "organization") {
    test(`admits a ${role}, and refuses and audits every weaker role`, async () => {
      const weaker = ROLES.slice(0, ROLES.indexOf(role));
      for (const weak of weaker) expect(await answerTo({ ...owner.caller, role: weak })).toBe("forbidden");
      expect(await auditEntries(owner.id, "access.denied")).toHaveLength(weaker.length);
      expect(await answerTo({ ...owner.caller, role })).toBe("invalid");
    });

    test(`admits these keys: ${keys}, with the scope ${scope}`, async () => {
      expect(await answerTo(withKey(PERMISSIONS.filter((other) => other !== scope)))).toBe("forbidden");
      expect(await answerTo(withKey([scope]))).toBe(keys === "none" ? "forbidden" : "invalid");
      expect(await answerTo(withKey([scope], crypto.randomUUID()))).toBe(keys === "site" ? "invalid" : "forbidden");
    });
  }

  const asGuest = (...guestOf) => ({ ...owner.caller, role: "guest", guestOf });

  if (operation.scope === "organization") {
    test(`admits these guests: ${guestAccess[name] ?? "none"}`, async () => {
      const answers = [];
      for (const guestRole of ["viewer", "editor"]) {
        answers.push(await answerTo(asGuest({ siteId: crypto.randomUUID(), role: guestRole })));
      }
      const expected = { viewer: ["invalid", "invalid"], editor: ["forbidden", "invalid"] }[guestAccess[name]];
      expect(answers, "Edit test/integration/tenancy/guests.txt").toEqual(expected ?? ["forbidden", "forbidden"]);
    });
  } else {
    test("keeps to the list of what a session from an organization's issuer may do", async () => {
      const confined = { ...owner.user, session: { ...owner.user.session, confinedTo: owner.id } };
      expect(await answerTo(confined)).toBe(OPEN_TO_CONFINED_SESSIONS.includes(name) ? "invalid" : "forbidden");
    });
  }

  if (guestAccess[name]) {
    test("shows another site's guest nothing, and changes nothing for them", async () => {
      const named = await owner.transact(({ db }) => db.site.findMany());
      const own = await crossTenantDatabase().site.create({
        data: { organizationId: owner.id, domain: `${unique("guest")}.example`, timezone: "UTC" },
      });
      // Being a viewer of the site that the input names must not be enough for what takes an editor.
      const viewing = guestAccess[name] === "editor" ? named.map(({ id }) => ({ siteId: id, role: "viewer" })) : [];
      await expectKeptOut(asGuest({ siteId: own.id, role: "editor" }, ...viewing));
    });
  }

  if (keys === "site") {
    test("shows another site's key nothing, and changes nothing for it", async () => {
      await expectKeptOut(withKey(["*"], (await owner.addSite()).id));
    });
  }

  async function expectKeptOut(stranger) {
    const entriesBefore = await auditEntries(owner.id);
    const attempt = operation(stranger, input);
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
  }

  test("shows another tenant nothing, and changes nothing for it", async () => {
    await expectKeptOut(as(await createTenant()));
  });

  if (cases[name]?.stranger === "not_found" && !cases[name].needsOutside) {
    test("accepts that same input from its owner", async () => {
      await expect(operation(as(owner), input).then(() => "accepted")).resolves.toBe("accepted");
    });
  }
});
