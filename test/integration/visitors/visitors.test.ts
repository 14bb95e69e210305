import { createHmac } from "node:crypto";
import { beforeEach, expect, test } from "vitest";
import { mintClickId } from "@/lib/links/click-id";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { addLink, clickOn } from "../../support/links";
import { auditEntries, createTenant } from "../../support/tenants";

useGatehouse();

let tenant;
let site;
let secret;
beforeEach(async () => {
  tenant = await createTenant();
  site = await tenant.addSite();
  secret = (await tenant.api.put(`/api/v1/sites/${site.domain}/identity`, { mode: "always" })).body.signing_secret;
});

const browserId = (name) => name.padEnd(16, "0");
const get = async (path) => (await tenant.api.get(`/api/v1${path}`)).body;
const send = (event) => tenant.api.post("/api/v1/events", event);
const record = async (event) => (await send({ event_type: "lead", ...event })).body;
const everyone = async () => (await get("/visitors")).data;
const pagesOf = async (id) =>
  (await get(`/visitors/${id}/timeline`)).data
    .flatMap(({ event_type, url }) => (event_type === "pageview" ? url.slice(site.domain.length) : []))
    .sort();
const trackedLink = (fields) => addLink(tenant, { track_conversions: true, ...fields });

async function browse(name, path, claim = {}, event = "pageview") {
  const body = {
    n: event,
    d: site.domain,
    u: `https://${site.domain}${path}`,
    gh: { browser: browserId(name), ...claim },
  };
  await client().post("/api/event", body, { "x-forwarded-for": `198.51.100.${name.charCodeAt(0)}` });
  await inboxDrained();
}

function token(person, key = secret) {
  const body = Buffer.from(JSON.stringify({ exp: Date.now() / 1000 + 60, ...person })).toString("base64url");
  return `${body}.${createHmac("sha256", key).update(body).digest("base64url")}`;
}

test("a site stays cookieless until it chooses identity", async () => {
  site = await tenant.addSite();
  await browse("laptop", "/");
  expect(await everyone()).toEqual([]);
});

test("anonymous history on two devices joins the person, and the merged id still leads to them", async () => {
  await browse("laptop", "/a");
  await browse("phone", "/b");
  const [phone, laptop] = await everyone();
  await record({ anonymous_id: browserId("laptop"), person_external_id: "c1", person_email: "Person@Example.com" });
  await browse("phone", "/ignored", { person: token({ id: "c1", name: "Customer One" }) }, "gh:identify");

  expect(await everyone()).toMatchObject([
    { id: laptop.id, person_external_id: "c1", person_email: "person@example.com", person_name: "Customer One" },
  ]);
  expect(await pagesOf(phone.id)).toEqual(["/a", "/b"]);
  expect((await record({ visitor_id: phone.id })).visitor_id).toBe(laptop.id);
  expect((await get(`/visitors/${laptop.id}/export`)).merges).toMatchObject([{ id: phone.id, cause: "browser" }]);
});

test("a browser cannot say who it is without a valid signature", async () => {
  for (const person of [token({ id: "c1" }, "guess"), token({ id: "c1", exp: 1 }), "c1"])
    await browse("laptop", "/", { person, email: "a@example.com" });
  expect(await everyone()).toMatchObject([{ person_external_id: null, person_email: null }]);
});

test("two customers never merge: not by a shared device, a shared email or a shared click", async () => {
  const click_id = await clickOn(await trackedLink());
  await browse("shared", "/first");
  const common = { anonymous_id: browserId("shared"), person_email: "family@example.com", click_id };
  const first = await record({ ...common, person_external_id: "c1" });
  const second = await record({ ...common, person_external_id: "c2" });
  await browse("shared", "/second");

  expect((await everyone()).map(({ person_external_id }) => person_external_id)).toEqual(["c2", "c1"]);
  expect([await pagesOf(first.visitor_id), await pagesOf(second.visitor_id)]).toEqual([["/first"], ["/second"]]);
});

test("the first browser claims a click, even after the server has used it; a later one inherits only its source", async () => {
  const click = await clickOn(await trackedLink({ utm_source: "podcast" }));
  const { visitor_id } = await record({ click_id: click, person_external_id: "c1" });
  await browse("laptop", "/landing", { click });
  await browse("friend", "/forwarded", { click });

  expect(await pagesOf(visitor_id)).toEqual(["/landing"]);
  expect(await everyone()).toMatchObject([
    { person_external_id: null, first_source: "podcast" },
    { id: visitor_id, first_source: "podcast" },
  ]);
});

test("parallel first requests make no twins, and parallel retries count once", async () => {
  const sale = {
    event_type: "sale",
    person_external_id: "c1",
    amount_cents: 500,
    idempotency_key: "order-1",
    properties: { a: 1, b: 2 },
  };
  const answers = await Promise.all([
    ...Array.from({ length: 8 }, () => send(sale)),
    record({ person_external_id: "c1" }),
  ]);
  expect(
    answers
      .slice(0, 8)
      .map(({ status }) => status)
      .sort(),
  ).toEqual([200, 200, 200, 200, 200, 200, 200, 201]);
  expect(await everyone()).toMatchObject([{ revenue: [{ currency: "USD", amount_cents: 500 }] }]);
  expect((await send({ ...sale, properties: { b: 2, a: 1 } })).body.event_id).toBe(answers[0].body.event_id);
  expect((await send({ ...sale, amount_cents: 501 })).status).toBe(409);
});

test("a batch reports each event, and a refused one does not use up its key", async () => {
  const foreignClick = await clickOn(await addLink(await createTenant(), { track_conversions: true }));
  const events = [
    { event_type: "lead", click_id: foreignClick, idempotency_key: "k" },
    { event_type: "lead", person_external_id: "undefined" },
    { event_type: "sale", amount_cents: 1.5 },
    { event_type: "lead", idempotency_key: "k" },
  ];
  const { status, body } = await tenant.api.post("/api/v1/events/batch", { events });
  expect([status, ...body.results.map((result) => result.error?.code ?? result.status)]).toEqual([
    207,
    "not_found",
    "invalid",
    "invalid",
    "ok",
  ]);
});

test("each model's parts add up to the total, currencies stay apart, and a refund undoes its own sale", async () => {
  const links = [];
  for (const utm_source of ["a", "b", "c"]) {
    links.push(await trackedLink({ utm_source }));
    await record({ event_type: "identify", person_external_id: "c1", click_id: await clickOn(links.at(-1)) });
  }
  await record({ person_external_id: "c1" });
  await record({ event_type: "sale", person_external_id: "c1", amount_cents: 1000 });
  await record({ event_type: "sale", person_external_id: "c1", amount_cents: 700, currency: "jpy" });
  await record({
    event_type: "identify",
    person_external_id: "c1",
    click_id: await clickOn(await trackedLink({ utm_source: "later" })),
  });
  await record({ event_type: "refund", person_external_id: "c1", amount_cents: 300 });
  await record({ event_type: "sale", amount_cents: 50 });

  const dollars = async (model) => {
    const { rows, total } = await get(`/attribution?model=${model}`);
    expect(total).toEqual({
      leads: 1,
      sales: 3,
      revenue: [
        { currency: "JPY", amount_cents: 700 },
        { currency: "USD", amount_cents: 750 },
      ],
    });
    return Object.fromEntries(rows.map(({ label, revenue }) => [label, revenue.at(-1).amount_cents]));
  };
  expect(await dollars("first_touch")).toEqual({ a: 700, Unattributed: 50 });
  expect(await dollars("last_touch")).toEqual({ c: 700, Unattributed: 50 });
  expect(await dollars("linear")).toEqual({ a: 234, b: 233, c: 233, Unattributed: 50 });
  expect(await get(`/links/${links[2].id}/stats`)).toMatchObject({
    total_leads: 1,
    total_sales: 2,
    total_revenue_cents: null,
    revenue: [{ amount_cents: 700 }, { amount_cents: 700 }],
  });
  expect(await get(`/links/${links[0].id}/stats`)).toMatchObject({ total_leads: 0, total_sales: 0 });
});

test("a visit is one touch however many pages it has, and a new campaign is another", async () => {
  for (const path of ["/?utm_source=news", "/?utm_source=news", "/next", "/?utm_source=ads"])
    await browse("laptop", path);
  const path = await get(`/visitors/${(await everyone())[0].id}/attribution`);
  expect(path).toMatchObject({
    attribution_path: [{ source: "news" }, { source: "ads" }],
    first_source: { source: "news" },
    last_source: { source: "ads" },
  });
});

test("cohorts count who came back in each later week", async () => {
  const weeksAgo = (weeks) => new Date(Date.now() - weeks * 7 * 86_400_000).toISOString();
  for (const [person, weeks] of [
    ["c1", 2],
    ["c2", 2],
    ["c1", 0],
    ["c1", 0],
    ["c3", 1],
  ])
    await record({ person_external_id: person, occurred_at: weeksAgo(weeks) });
  expect((await get("/cohorts?count=3")).cohorts).toMatchObject([
    { visitors: 2, returned: [0, 1] },
    { visitors: 1, returned: [0] },
    { visitors: 0, returned: [] },
  ]);
});

test("someone whom only a server reports was first seen at their click", async () => {
  const clickedAt = Date.now() - 14 * 86_400_000;
  const { visitor_id } = await record({ click_id: mintClickId((await trackedLink()).id, clickedAt) });
  expect((await get(`/visitors/${visitor_id}`)).first_seen_at).toBe(new Date(clickedAt).toISOString());
  expect((await get("/cohorts?count=3")).cohorts[0]).toMatchObject({ visitors: 1, returned: [0, 1] });
});

test("forgetting erases the whole cluster from both stores and the queue, and late events cannot revive it", async () => {
  await tenant.api.post("/api/v1/webhooks", {
    url: "https://hooks.example/",
    events: ["sale.created", "link.clicked"],
  });
  const link = await trackedLink();
  await browse("laptop", "/a", { click: await clickOn(link) });
  await browse("phone", "/b");
  await browse("other", "/stays");
  await record({ anonymous_id: browserId("laptop"), person_external_id: "c1" });
  const { visitor_id } = await record({
    event_type: "sale",
    anonymous_id: browserId("phone"),
    person_external_id: "c1",
    amount_cents: 1,
  });
  const where = { organizationId: tenant.id };
  expect(await crossTenantDatabase().delivery.count({ where })).toBe(2);

  expect((await tenant.api.delete(`/api/v1/visitors/${visitor_id}`)).status).toBe(204);
  await browse("phone", "/late");
  expect((await send({ event_type: "sale", person_external_id: "c1" })).status).toBe(409);

  const stored = () =>
    queryOwnedRows(
      { ...site, ...where },
      `SELECT pathname AS what FROM events WHERE site_id = {owner:UUID}
      UNION ALL SELECT entry_page FROM visits WHERE site_id = {owner:UUID} UNION ALL SELECT 'click' FROM clicks WHERE organization_id = {organization:UUID}`,
    );
  await expect.poll(stored).toEqual([{ what: "/stays" }, { what: "/stays" }]);
  expect(
    await Promise.all(
      ["visitor", "delivery", "visitorEvent"].map((table) => crossTenantDatabase()[table].count({ where })),
    ),
  ).toEqual([1, 0, 0]);
  expect(await crossTenantDatabase().openVisit.count({ where: { siteId: site.id } })).toBe(1);
  expect(await auditEntries(tenant.id, "visitor.forget")).toMatchObject([
    { targetId: visitor_id, targetLabel: null, metadata: {} },
  ]);
});
