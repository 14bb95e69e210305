import fc from "fast-check";
import { expect, test } from "vitest";
import { findSignedInUser } from "@/lib/accounts/cross-tenant/sessions";
import { titleOfAction } from "@/lib/audit/action-titles";
import { erasePerson } from "@/lib/audit/cross-tenant/erase-person";
import { listLastEntrances } from "@/lib/audit/list-actors";
import { listAuditEvents } from "@/lib/audit/list-audit-events";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { createSite } from "@/lib/sites/create-site";
import { deleteSite } from "@/lib/sites/delete-site";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant, signedInUser, unique } from "../../support/tenants";

useGatehouse({ worker: false });

const from = (address) => ({ address, userAgent: "curl/8.5.0", requestId: null });
const find = async ({ api }, query) => (await api.get(`/api/v1/audit-events?${new URLSearchParams(query)}`)).body.data;
const actionsFound = async (tenant, query) => (await find(tenant, query)).map(({ action }) => action);

/** Entries as they lie in the table, without a chain, numbered from 1,000. */
function plant({ id }, entries) {
  const usual = {
    streamId: id,
    occurredAt: new Date(),
    action: "x.y",
    outcome: "success",
    actorType: "user",
    metadata: {},
    personalDigest: "",
    keyId: "",
    hash: "",
  };
  return crossTenantDatabase().auditEvent.createMany({
    data: entries.map((entry, index) => ({ ...usual, sequence: 1000 + index, ...entry })),
  });
}

async function withFormerMember() {
  const tenant = await createTenant();
  const user = await signedInUser({ name: "Émilie du Châtelet" });
  await crossTenantDatabase().membership.create({
    data: { organizationId: tenant.id, userId: user.userId, role: "admin" },
  });
  const caller = { ...(await enterOrganization(user, tenant.slug)).caller, origin: from("203.0.113.77") };
  const site = await createSite(caller, { domain: `${unique("shop")}.example` });
  await deleteSite(caller, site);
  await tenant.api.delete(`/api/v1/members/${user.userId}`);
  return { tenant, user, site };
}

test("a former member is found by name, address and label, is among the actors, and has a history", async () => {
  const { tenant, user, site } = await withFormerMember();
  await withFormerMember();
  const theirs = ["member.remove", "site.delete", "site.create"];
  for (const search of ["ÉMILIE châtelet", user.email, user.userId])
    expect(await actionsFound(tenant, { search }), search).toEqual(theirs);
  expect(await actionsFound(tenant, { involving: user.userId })).toEqual(theirs);
  for (const query of [
    { search: "0.113.7" },
    { address: "203.0.113.77" },
    { address: "::ffff:203.0.113.77" },
    { search: site.domain },
  ]) {
    expect(await actionsFound(tenant, query)).toEqual(theirs.slice(1));
  }
  expect(await actionsFound(tenant, { address: "203.0.113.7" })).toEqual([]);
  for (const search of ["deleted site", "site.delete", "du deleted"])
    expect(await actionsFound(tenant, { search })).toEqual(["site.delete"]);
  expect(await actionsFound(tenant, { search: "émilie", action_prefix: "site.", order: "asc", limit: 1 })).toEqual([
    "site.create",
  ]);
  expect(await actionsFound(tenant, { search: "émilie", action_prefix: "nothing." })).toEqual([]);
  expect((await tenant.api.get("/api/v1/audit-events/export?search=deleted")).body.trim().split("\n")).toHaveLength(1);

  const { data } = (await tenant.api.get("/api/v1/audit-events/actors")).body;
  expect(data).toHaveLength(3);
  expect(data).toContainEqual({ id: user.userId, type: "user", label: user.email });
  expect((await tenant.api.get(`/api/v1/audit-events/actors?limit=1&cursor=${data[0].id}`)).body).toEqual({
    data: [data[1]],
    next_cursor: data[1].id,
  });
});

test("what erasure removed is never found", async () => {
  const { tenant, user, site } = await withFormerMember();
  await erasePerson({ id: user.userId, email: user.email });
  for (const query of [
    { search: "émilie" },
    { search: user.email },
    { search: "203.0.113.77" },
    { address: "203.0.113.77" },
  ]) {
    expect(await find(tenant, query)).toEqual([]);
  }
  expect((await tenant.api.get("/api/v1/audit-events/actors")).body.data).toContainEqual({
    id: user.userId,
    type: "user",
    label: null,
  });
  expect(await actionsFound(tenant, { involving: site.id })).toEqual(["site.delete", "site.create"]);
});

test("a site's history holds what belongs to it, and automatic entries can be hidden", async () => {
  const tenant = await createTenant();
  const [site] = [await tenant.addSite(), await tenant.addSite()];
  await tenant.api.put("/api/v1/sites/goals", { site_id: site.domain, goal_type: "event", event_name: "Signup" });
  await plant(tenant, [{ action: "ban.create", actorType: "system", metadata: { domain: site.domain } }]);
  expect(await actionsFound(tenant, { involving: site.id })).toEqual(["ban.create", "goal.create", "site.create"]);
  expect(await actionsFound(tenant, { involving: site.id, hide_automatic: true })).toEqual([
    "goal.create",
    "site.create",
  ]);
});

test("a bare date is a day in the given zone, also on the day that has 25 hours", async () => {
  const tenant = await createTenant();
  const times = [
    "2030-10-26T21:59:59.999Z",
    "2030-10-26T22:00:00.000Z",
    "2030-10-27T22:59:59.999Z",
    "2030-10-27T23:00:00.000Z",
  ];
  await plant(
    tenant,
    times.map((time) => ({ occurredAt: new Date(time) })),
  );
  const onThatDay = async (query) =>
    (await find(tenant, { since: "2030-10-27", until: "2030-10-27", order: "asc", ...query })).map(
      ({ occurred_at }) => occurred_at,
    );
  expect(await onThatDay({ timezone: "Europe/Berlin" })).toEqual(times.slice(1, 3));
  expect(await onThatDay({ timezone: "Europe/Berlin", search: "x.y" })).toEqual(times.slice(1, 3));
  expect(await onThatDay({})).toEqual(times.slice(2));
  expect((await tenant.api.get("/api/v1/audit-events?timezone=Mars/Olympus")).status).toBe(422);
});

test("searching agrees with reading every label, page by page and across the index's blocks", async () => {
  const tenant = await createTenant();
  const text = (minLength, maxLength) => fc.string({ unit: fc.constantFrom(..."abÉé'\\%:&😀"), minLength, maxLength });
  const labels = fc.sample(text(6, 40), { numRuns: 300, seed: 16 });
  await plant(
    tenant,
    labels.map((targetLabel, index) => ({ targetLabel, sequence: 1000 + index * 128 })),
  );
  await fc.assert(
    fc.asyncProperty(text(3, 4), fc.constantFrom("asc", "desc"), async (search, order) => {
      const found = [];
      let cursor;
      do {
        const page = await listAuditEvents(tenant.caller, { search, order, cursor, limit: 7 });
        found.push(...page.data.map(({ target_label }) => target_label));
        cursor = page.next_cursor;
      } while (cursor);
      const expected = labels.filter((label) => label.toLowerCase().includes(search.toLowerCase()));
      expect(found).toEqual(order === "asc" ? expected : expected.toReversed());
    }),
    { numRuns: 40, seed: 16 },
  );
});

test("entering is recorded once for a session, day and address, and only in the organization that was entered", async () => {
  const [tenant, elsewhere] = [await createTenant(), await createTenant()];
  const { userId, secret } = tenant.user;
  await crossTenantDatabase().membership.create({ data: { organizationId: elsewhere.id, userId, role: "viewer" } });
  const enter = async (address, { slug } = tenant) =>
    enterOrganization(await findSignedInUser(secret, from(address)), slug);
  await Promise.all([enter("203.0.113.1"), enter("203.0.113.1")]);
  await enter("203.0.113.2");
  await enter("203.0.113.3", elsewhere);
  await enter("203.0.113.1");
  expect((await auditEntries(tenant.id, "member.enter")).map(({ address }) => address)).toEqual([
    "203.0.113.1",
    "203.0.113.2",
  ]);
  expect(await listLastEntrances(tenant.caller, {})).toMatchObject({ [userId]: { address: "203.0.113.2" } });
});

test.each([
  ["site.delete", "Site deleted"],
  ["api_key.create", "API key created"],
  ["link_domain.verify", "Link domain verified"],
  ["member.role_change", "Member role changed"],
  ["invitation.resend", "Invitation resent"],
  ["auth.sso.domain_add", "Single sign-on domain added"],
  ["deploy.finish", "Deploy finish"],
])("%s is called %s", (action, title) => expect(titleOfAction(action)).toBe(title));
