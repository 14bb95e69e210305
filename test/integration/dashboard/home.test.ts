import { expect, test } from "vitest";
import { getProgress } from "@/lib/home/get-progress";
import { listAttention } from "@/lib/home/list-attention";
import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { searchOrganization } from "@/lib/search/search";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { addGuest } from "../../support/guests";
import { addLink, clickOn } from "../../support/links";
import { siteUnderTest } from "../../support/stats";
import { createTenant, unique } from "../../support/tenants";

useGatehouse();

const db = crossTenantDatabase;
const dayAgo = (days) =>
  ago(days * DAY)
    .toISOString()
    .slice(0, 10);
const addLead = (tenant, fields) => tenant.api.post("/api/v1/events", { event_type: "lead", ...fields });

function addBan({ owner }, address, fields) {
  const ban = { action: "block", source: "manual", reason: "Test", expiresAt: new Date(Date.now() + DAY), ...fields };
  return db().ban.create({ data: { organizationId: owner.organizationId, siteId: owner.id, address, ...ban } });
}

test("what needs attention is listed by urgency, for those who could see its page", async () => {
  const site = await siteUnderTest();
  const { tenant, api, domain } = site;
  const organizationId = tenant.id;
  expect((await api.get("/api/v1/attention")).body).toEqual({ data: [], next_cursor: null });

  await db().site.update({ where: { domain }, data: { createdAt: ago(2 * DAY) } });
  await addBan(site, "198.18.0.1", { source: "rule" });
  await api.post("/api/v1/link-domains", { hostname: `${unique("go")}.example` });
  await db().organization.update({ where: { id: organizationId }, data: { limits: { sites: 1 } } });
  const webhook = { url: "https://hooks.example/secret-path", signingSecret: "", pausedUntil: new Date() };
  await db().webhook.create({ data: { organizationId, ...webhook } });
  const failed = {
    siteId: site.owner.id,
    source: "plausible",
    kind: "totals",
    status: "failed",
    error: "Not a ZIP file",
  };
  const other = await siteUnderTest();
  await db().import.create({ data: { ...failed, organizationId: other.tenant.id, siteId: other.owner.id } });

  const { data } = (await api.get("/api/v1/attention")).body;
  expect(data.map(({ kind, site }) => [kind, site])).toEqual([
    ["limit_near", null],
    ["webhook_paused", null],
    ["site_waiting", domain],
    ["link_domain_unverified", null],
    ["bans_observed", domain],
  ]);
  expect(JSON.stringify(data)).not.toContain("secret-path");
  const ofViewer = await listAttention((await tenant.addMember("viewer")).caller, {});
  expect(ofViewer.data).toEqual(data.filter(({ kind }) => kind !== "webhook_paused"));
  expect((await other.api.get("/api/v1/attention")).body.data).toMatchObject([
    { kind: "import_failed", site: other.domain, detail: "Not a ZIP file" },
  ]);
});

test("the first steps are ticked as they are taken, and by no other organization's", async () => {
  const [site, idle] = [await siteUnderTest(), await createTenant()];
  const { tenant, domain } = site;
  const nothing = {
    has_visit: false,
    has_link: false,
    has_conversion: false,
    has_log: false,
    has_team: false,
    has_past: false,
  };
  expect(await getProgress(tenant.caller, {})).toEqual({ ...nothing, first_site: domain });

  await site.send();
  await inboxDrained();
  await addLink(tenant);
  await addLead(tenant, { person_external_id: "1" });
  await site.api.post(`${site.path}/logs`, "not a line");
  await tenant.addMember("viewer");
  const all = { has_visit: true, has_link: true, has_conversion: true, has_log: true, has_team: true };
  expect(await getProgress(tenant.caller, {})).toEqual({ ...all, first_site: domain, has_past: false });
  await site.backfill([{ timestamp: "2024-03-05T10:00:00Z" }]);
  expect((await getProgress(tenant.caller, {})).has_past).toBe(true);
  expect(await getProgress(idle.caller, {})).toEqual({ ...nothing, first_site: null });
});

test("a search finds sites, links and people, each only for those who may read them", async () => {
  const [tenant, stranger] = [await createTenant(), await createTenant()];
  const word = unique("bücher");
  const [first, second] = [
    await tenant.addSite({ domain: `${word}.example` }),
    await tenant.addSite({ domain: `old.${word}.example` }),
  ];
  const link = await addLink(tenant, { title: `All ${word}, 50% off` });
  await addLink(tenant, { title: "50 pence off" });
  await addLead(tenant, { person_external_id: "1", person_name: `Mx ${word}` });
  async function found(caller, search = word.toUpperCase()) {
    const { sites, links, people } = await searchOrganization(caller, { search });
    return [
      ...sites.map(({ domain }) => domain),
      ...links.map(({ id }) => id),
      ...people.map((one) => one.person_name),
    ];
  }

  expect(await found(tenant.caller)).toEqual([first.domain, second.domain, link.id, `Mx ${word}`]);
  expect(await found((await tenant.addMember("viewer")).caller)).toEqual([first.domain, second.domain, link.id]);
  expect(await found((await addGuest(tenant, second, "editor")).caller)).toEqual([second.domain]);
  expect(await found(stranger.caller)).toEqual([]);
  expect(await found(tenant.caller, "50%")).toEqual([link.id]);
  expect(await found(tenant.caller, link.short_url)).toEqual([link.id]);
  expect(await found(stranger.caller, link.short_url)).toEqual([]);
  expect(await found(tenant.caller, `https://www.${first.domain}/`)).toEqual([first.domain, second.domain]);
});

test("links, their figures and people can be narrowed to one site", async () => {
  const { tenant, api, domain } = await siteUnderTest();
  const urls = [
    `https://${domain}`,
    `https://WWW.${domain}:8443/a`,
    `https://not${domain}/`,
    `https://x.example/?to=${domain}`,
  ];
  for (const [index, url] of urls.entries()) await clickOn(await addLink(tenant, { url, key: unique(`k${index}`) }));
  await addLead(tenant, { person_external_id: "here", site_id: domain });
  await addLead(tenant, { person_external_id: "elsewhere", site_id: (await tenant.addSite()).domain });
  await inboxDrained();
  const ofSite = async (path) => (await api.get(`/api/v1/${path}?site_id=${domain}`)).body;

  expect((await ofSite("links")).data.map(({ url }) => url)).toEqual([urls[1], urls[0]]);
  expect((await ofSite("links/stats")).total_clicks).toBe(2);
  expect((await ofSite("visitors")).data.map(({ person_external_id }) => person_external_id)).toEqual(["here"]);
  expect((await (await createTenant()).api.get(`/api/v1/links?site_id=${domain}`)).status).toBe(404);
});

test("bans and the log's totals are counted for the days asked", async () => {
  const site = await siteUnderTest();
  const quiet = await site.tenant.addSite();
  await addBan(site, "198.18.0.1", { createdAt: new Date(`${dayAgo(3)}T23:59:59Z`) });
  await addBan(site, "198.18.0.2", { createdAt: new Date(`${dayAgo(2)}T00:00:00Z`), liftedAt: new Date() });
  for (const days of [4, 3, 2]) {
    const day = { organizationId: site.tenant.id, siteId: site.owner.id, day: new Date(dayAgo(days)) };
    await db().pathCount.create({ data: { ...day, isProbe: true, path: "/.env", count: days } });
    await db().crawlerCount.create({
      data: { ...day, crawler: "GPTBot", path: "", requests: days, verified: 0, impostors: 0 },
    });
    await db().pageLoadCount.create({ data: { ...day, kind: "browser", name: "Firefox", loads: days, missed: 1 } });
  }
  const between = async (path, from, to) => (await site.api.get(`${site.path}/${path}?from=${from}&to=${to}`)).body;
  const asked = [dayAgo(4), dayAgo(3)];

  expect(await between("shield/overview", ...asked)).toMatchObject({
    bans: 1,
    probes: 7,
    series: [{ probes: 4 }, { probes: 3 }],
  });
  expect((await between("crawlers", ...asked)).data).toMatchObject([{ name: "GPTBot", requests: 7 }]);
  expect((await between("not-counted", ...asked)).estimate).toMatchObject({ page_loads: 7, not_counted: 2 });
  expect((await between("shield/overview", "0001-01-01", "9999-01-01")).series).toHaveLength(31);
  expect((await between("crawlers", "2020-01-01", "2020-01-31")).data).toEqual([]);
  expect((await site.api.get(`/api/v1/shield/summary?since=${dayAgo(2)}T00:00:00Z`)).body).toMatchObject({
    bans: 1,
    active_bans: 1,
    sites: [
      { domain: site.domain, bans: 1, active_bans: 1, mode: "observe" },
      { domain: quiet.domain, bans: 0, active_bans: 0 },
    ],
  });
});
