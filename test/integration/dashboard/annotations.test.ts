import { expect, test } from "vitest";
import { createAnnotation, deleteAnnotation, updateAnnotation } from "@/lib/annotations/manage-annotations";
import { findShare, openSharedDashboard } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { getDashboard } from "@/lib/dashboard/get-dashboard";
import { importCompleted } from "@/lib/imports/audit-actions";
import { updateSite } from "@/lib/sites/update-site";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { siteUnderTest } from "../../support/stats";
import { auditEntries } from "../../support/tenants";

useGatehouse({ worker: false });

test("a date stays as it is, and a time is read in the site's zone", async () => {
  const { api, path } = await siteUnderTest({ timezone: "America/New_York" });
  const add = (fields) => api.post(`${path}/annotations`, { note: "Launch", ...fields });
  const { body: day } = await add({ datetime: "2024-03-05" });
  expect(day).toMatchObject({ type: "site", granularity: "date", datetime: "2024-03-05" });
  expect((await add({ datetime: "2024-07-01T23:30:59" })).body).toMatchObject({
    granularity: "minute",
    datetime: "2024-07-02T03:30:00Z",
  });
  expect((await add({ datetime: "2024-07-01T12:00+02:00" })).body.local_datetime).toBe("2024-07-01 06:00:00");
  const bad = [{ datetime: "2024-02-30" }, { datetime: "soon" }, { datetime: "2024-03-05", note: "é".repeat(128) }];
  for (const fields of bad) expect((await add(fields)).status).toBe(422);

  await api.put(path, { timezone: "Asia/Tokyo" });
  const { body: listed } = await api.get(`${path}/annotations`);
  expect(listed.data.map(({ local_datetime }) => local_datetime)).toEqual([
    "2024-07-01 19:00:00",
    "2024-07-02 12:30:00",
    "2024-03-05",
  ]);
  expect((await api.patch(`${path}/annotations/${day.id}`, { granularity: "minute" })).body).toMatchObject({
    note: "Launch",
    datetime: "2024-03-04T15:00:00Z",
  });
  await api.delete(`${path}/annotations/${day.id}`);
  expect((await api.get(`${path}/annotations/${day.id}`)).status).toBe(404);
});

test("a viewer keeps personal notes only, and a share shows only the notes that were shared", async () => {
  const { api, path, domain, tenant } = await siteUnderTest();
  const { caller: viewer } = await tenant.addMember("viewer");
  const add = (caller, note, fields) => createAnnotation(caller, { domain, note, datetime: "2024-03-05", ...fields });
  const team = await add(tenant.caller, "Team");
  await add(tenant.caller, "Public", { shared: true });
  const mine = await add(viewer, "Mine", { type: "personal" });
  const refused = [
    () => add(viewer, "Site"),
    () => updateAnnotation(viewer, { domain, id: mine.id, type: "site" }),
    () => updateAnnotation(viewer, { domain, id: team.id, type: "personal" }),
    () => deleteAnnotation(viewer, { domain, id: team.id }),
  ];
  for (const attempt of refused) await expect(attempt()).rejects.toMatchObject({ code: "forbidden" });
  const reader = client(await tenant.createKey({ scopes: ["stats:read"] }));
  expect(
    (await reader.post(`${path}/annotations`, { note: "Key", type: "personal", datetime: "2024-03-05" })).status,
  ).toBe(403);
  expect((await api.delete(`${path}/annotations/${mine.id}`)).status).toBe(404);

  const notesOf = ({ annotations }) => annotations.map(({ note }) => note).sort();
  expect(notesOf(await getDashboard(viewer, { domain }))).toEqual(["Mine", "Public", "Team"]);
  expect(notesOf(await getDashboard(tenant.caller, { domain }))).toEqual(["Public", "Team"]);
  await api.put(`${path}/sharing`, { public: true });
  expect(notesOf((await openSharedDashboard(await findShare(domain, null))).site)).toEqual(["Public"]);
  expect((await auditEntries(tenant.id, "site.annotation.create")).map(({ targetLabel }) => targetLabel)).toEqual([
    "Team",
    "Public",
  ]);
});

test("the audit log gives notes once an admin asks for them, to members only", async () => {
  const { api, path, domain, tenant, owner } = await siteUnderTest();
  const sibling = await tenant.addSite();
  const record = (action, metadata) => api.post("/api/v1/audit-events", { action, metadata });
  for (const site of [domain, sibling.domain]) {
    await api.post(`/api/v1/sites/${site}/exclusions`, { kind: "address", value: "203.0.113.7" });
    await record("deploy.finish", { site, version: `for ${site}` });
  }
  await record("deploy.start", {});
  await record("deployment.other", {});
  await tenant.transact(async ({ db, audit }) => {
    const fields = { source: "umami", kind: "events", status: "completed" };
    const { id } = await db.import.create({ data: { ...fields, organizationId: tenant.id, siteId: owner.id } });
    audit(importCompleted, { target: { id }, metadata: { source: "umami" } });
  });
  const notes = async () => (await api.get(`${path}/annotations/logged`)).body.data.map(({ note }) => note);
  expect(await notes()).toEqual([]);

  const turnOn = (caller) => updateSite(caller, { site_id: domain, annotate_changes: true });
  await expect(turnOn((await tenant.addMember("member")).caller)).rejects.toMatchObject({ code: "forbidden" });
  await turnOn(tenant.caller);
  expect(await notes()).toEqual([
    "Imported history (umami)",
    "deploy.start",
    `deploy.finish: for ${domain}`,
    "Added an exclusion rule (address)",
  ]);
  await api.put(`${path}/sharing`, { public: true });
  expect((await openSharedDashboard(await findShare(domain, null))).site.logged_changes).toEqual([]);
  const guest = { ...tenant.caller, role: "guest", guestOf: [{ siteId: owner.id, role: "editor" }] };
  expect((await getDashboard(guest, { domain })).logged_changes).toEqual([]);
});
