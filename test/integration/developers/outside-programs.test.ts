import { beforeAll, expect, test } from "vitest";
import { useGatehouse } from "../../support/gatehouse";
import { createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const url = "https://shop.example/";
let api;
let site;
beforeAll(async () => {
  const tenant = await createTenant();
  [api, site] = [tenant.api, await tenant.addSite()];
});

test("an id of any form that names nothing is not found", async () => {
  for (const id of ["123", "nope", "00000000-0000-0000-0000-000000000001"]) {
    for (const path of [`links/${id}/stats`, `visitors/${id}`, `imports/${id}`, `sites/${site.domain}/bans/${id}`])
      expect(await api.get(`/api/v1/${path}`)).toMatchObject({ status: 404, body: { error: { code: "not_found" } } });
  }
});

test("a list can be walked from an empty cursor, and too high a limit gives the most", async () => {
  for (const count of [100, 100, 1]) await api.post("/api/v1/links/bulk", { links: Array(count).fill({ url }) });
  const sizes = [];
  for (let cursor = ""; cursor !== null; ) {
    const { body } = await api.get(`/api/v1/links?limit=1000&cursor=${cursor}`);
    sizes.push(body.data.length);
    cursor = body.next_cursor;
  }
  expect(sizes).toEqual([200, 1]);
  expect((await api.get("/api/v1/sites?limit=5000&after=")).body.meta.limit).toBe(1000);
});

test("null leaves an optional field out of something new, but does not pass for a change", async () => {
  const { status, body } = await api.post("/api/v1/links", { url, key: null, track_conversions: null, tags: null });
  expect([status, body.tags]).toEqual([201, []]);
  expect((await api.patch(`/api/v1/links/${body.id}`, { url: null })).status).toBe(422);
  expect((await api.post("/api/v1/links", { url: null })).body.error.message).toBe("url: Required");
  expect((await api.post("/api/v1/audit-events", { action: "deploy.finish", metadata: null })).status).toBe(201);
});

test("a time is read as other languages write it, but never without its zone", async () => {
  const expiry = async (expires_at) => (await api.post("/api/v1/links", { url, expires_at })).body;
  for (const time of [
    "2099-01-01 12:00:00+02:00",
    "2099-01-01T12:00:00+0200",
    "2099-01-01 05:00:00 -0500",
    "2099-01-01 10:00:00+00",
  ])
    expect((await expiry(time)).expires_at).toBe("2099-01-01T10:00:00.000Z");
  expect((await expiry("2099-01-01T12:00:00")).error.message).toContain("with its zone");
  expect((await api.get("/api/v1/audit-events?since=2020-01-01T00:00:00+02:00&limit=1")).body.data).toHaveLength(1);
});

test("a sale takes numbers as ids and blanks as absent, and a retry may spell it either way", async () => {
  const sale = { event_type: "sale", amount_cents: 500 };
  const first = await api.post("/api/v1/events", {
    ...sale,
    person_external_id: 42,
    idempotency_key: 7,
    person_email: "",
    site_id: null,
  });
  const again = await api.post("/api/v1/events", { ...sale, person_external_id: "42", idempotency_key: "7" });
  expect([first.status, again.status, again.body.event_id]).toEqual([201, 200, first.body.event_id]);
  expect((await api.get("/api/v1/visitors/by-external-id/42")).body.id).toBe(first.body.visitor_id);
  expect((await api.post("/api/v1/events", { ...sale, person_external_id: "" })).status).toBe(422);
});
