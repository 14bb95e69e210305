import { afterAll, expect, test } from "vitest";
import { sumUpRefusals } from "@/lib/audit/cross-tenant/sum-up-refusals";
import { tryPausedWebhooks } from "@/lib/deliveries/cross-tenant/try-paused-webhooks";
import { lockLinks } from "@/lib/links/save-link";
import { ago, HOUR } from "@/lib/platform/durations";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import { shardOf } from "@/lib/platform/inbox/shards";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { lockIdentities } from "@/lib/visitors/identity/identifiers";
import { useGatehouse } from "../../support/gatehouse";
import { client, serve } from "../../support/http";
import { formOf } from "../../support/imports";
import { useMailbox } from "../../support/smtp";
import { siteUnderTest } from "../../support/stats";
import { auditEntries, createTenant } from "../../support/tenants";

// Each test holds one tenant up for as long as it likes, and requires that another gets through meanwhile.

const mailbox = useMailbox();
useGatehouse({ settings: async () => ({ ...(await mailbox.settings()), WEBHOOK_ALLOWED_RANGES: "127.0.0.1" }) });

const hooks = { hanging: [], healthy: 0, failing: 0, isMended: false };
const receiver = await serve((request, response) => {
  if (request.url === "/hanging") return hooks.hanging.push(response);
  hooks[request.url.slice(1)]++;
  response.writeHead(request.url === "/failing" && !hooks.isMended ? 500 : 204).end();
});
afterAll(() => receiver.close());

async function siteOnShardOf(other) {
  for (;;) {
    const site = await siteUnderTest();
    if (shardOf(site.owner.id) === shardOf(other.owner.id)) return site;
  }
}

const pageviews = async (site) => (await site.query({ metrics: ["pageviews"] })).body.results[0].metrics[0];
const leads = ({ api }, count) =>
  api.post("/api/v1/events/batch", { events: Array(count).fill({ event_type: "lead" }) });
const subscribe = ({ api }, path) =>
  api.post("/api/v1/webhooks", { url: receiver.url + path, events: ["lead.created"] });

test("requests that wait for one organization's lock leave connections for the others", async () => {
  const [noisy, bystander] = [await createTenant(), await createTenant()];
  let answered = 0;
  const create = () => noisy.api.post("/api/v1/links", { url: "https://shop.example/" }).finally(() => answered++);
  const lockWaits = async () =>
    (
      await crossTenantDatabase().$queryRaw`
    SELECT FROM pg_locks JOIN pg_database ON oid = database WHERE NOT granted AND datname = current_database()`
    ).length;

  const creating = await noisy.transact(async ({ db }) => {
    await lockLinks(db, noisy.id);
    const requests = Array.from({ length: 30 }, create);
    await expect.poll(lockWaits).toBe(3);
    expect((await bystander.api.post("/api/v1/links", { url: "https://shop.example/" })).status).toBe(201);
    expect(answered).toBe(0);
    return requests;
  });
  expect(new Set((await Promise.all(creating)).map(({ status }) => status))).toEqual(new Set([201]));
});

test("a site that is being rewritten holds up its own events, and not those of its shard", async () => {
  const rewritten = await siteUnderTest();
  const bystander = await siteOnShardOf(rewritten);
  await rewriteSite(rewritten.owner, async () => {
    await rewritten.send();
    await bystander.send();
    await expect.poll(() => pageviews(bystander)).toBe(1);
    expect(await pageviews(rewritten)).toBe(0);
  });
  await expect.poll(() => pageviews(rewritten)).toBe(1);
});

test("identity that is stuck holds up no other site's events", async () => {
  const identifying = await siteUnderTest();
  const bystander = await siteOnShardOf(identifying);
  await identifying.api.put(`${identifying.path}/identity`, { mode: "always" });
  await identifying.tenant.transact(async ({ db }) => {
    await lockIdentities(db, [identifying.tenant.id]);
    await identifying.send({ gh: { browser: "0123456789abcdef" } });
    await bystander.send();
    await expect.poll(() => pageviews(bystander)).toBe(1);
    expect(await pageviews(identifying)).toBe(0);
  });
  await expect.poll(() => pageviews(identifying)).toBe(1);
});

test("a webhook that never answers takes only its organization's share of the queue", async () => {
  const [noisy, bystander] = [await createTenant(), await createTenant()];
  const { id } = (await subscribe(noisy, "/hanging")).body;
  await subscribe(bystander, "/healthy");
  await leads(noisy, 100);
  await leads(bystander, 10);
  await expect.poll(() => hooks.healthy).toBe(10);
  expect(
    await crossTenantDatabase().delivery.count({ where: { organizationId: noisy.id, attempts: 0 } }),
  ).toBeGreaterThan(80);
  expect(hooks.hanging.filter((response) => !response.closed).length).toBeLessThanOrEqual(6);
  await noisy.api.delete(`/api/v1/webhooks/${id}`);
  for (const response of hooks.hanging) response.end();
});

test("a webhook that keeps failing is paused, its owner is told, and nothing is lost when it recovers", async () => {
  const tenant = await createTenant();
  await subscribe(tenant, "/failing");
  const webhook = async () => (await tenant.api.get("/api/v1/webhooks")).body.data[0];
  const count = (where) => crossTenantDatabase().delivery.count({ where: { organizationId: tenant.id, ...where } });
  await leads(tenant, 50);
  expect((await mailbox.take(tenant.user.email, /is paused/)).text).toContain("HTTP 500");
  await expect.poll(() => count({ errorClass: "paused" })).toBe(50);
  expect([(await webhook()).paused, hooks.failing < 50]).toEqual([true, true]);

  hooks.isMended = true;
  await crossTenantDatabase().webhook.updateMany({
    where: { organizationId: tenant.id },
    data: { pausedUntil: ago(1) },
  });
  await tryPausedWebhooks();
  await expect.poll(() => count({ status: "delivered" })).toBe(50);
  expect((await webhook()).paused).toBe(false);
  expect(mailbox.sentTo(tenant.user.email)).toHaveLength(1);
});

test("imports that are stuck hold up neither another organization's import nor an erasure", async () => {
  const stuck = [await createTenant(), await createTenant()];
  const bystander = await siteUnderTest();
  const startImport = ({ api }) =>
    api.post("/api/v1/links/import", formOf({ "links.csv": "url\nhttps://shop.example/" }));
  const statusOf = async ({ api }, { body }) => (await api.get(`/api/v1/imports/${body.id}`)).body.status;
  const { visitor_id } = (await bystander.api.post("/api/v1/events", { event_type: "lead", person_external_id: "c1" }))
    .body;

  await crossTenantDatabase().$transaction(async (db) => {
    for (const tenant of stuck) {
      await lockLinks(db, tenant.id);
      const [first] = [await startImport(tenant), await startImport(tenant)];
      await expect.poll(() => statusOf(tenant, first)).toBe("running");
    }
    const own = await startImport(bystander);
    await bystander.api.delete(`/api/v1/visitors/${visitor_id}`);
    await expect.poll(() => statusOf(bystander, own)).toBe("completed");
    await expect.poll(() => crossTenantDatabase().outboxJob.count({ where: { name: "erase-browsing" } })).toBe(0);
  });
});

test("equal refusals of one key are audited once, and then summed up", async () => {
  const tenant = await createTenant();
  const weak = client(await tenant.createKey({ scopes: ["stats:read"] }));
  for (const path of [...Array(20).fill("/api/v1/links"), "/api/v1/members"])
    expect((await weak.get(path)).status).toBe(403);
  const refusals = async () =>
    (await auditEntries(tenant.id, "access.denied")).map(({ metadata }) => [metadata.operation, metadata.repeats]);
  expect(await refusals()).toEqual([
    ["links.list", undefined],
    ["members.list", undefined],
  ]);

  await crossTenantDatabase().repeatedRefusal.updateMany({ data: { firstAt: ago(HOUR) } });
  await sumUpRefusals();
  expect((await refusals()).slice(2)).toEqual([["links.list", 19]]);
});
