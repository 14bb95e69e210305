import { expect, test } from "vitest";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { siteUnderTest } from "../../support/stats";

useGatehouse({ worker: false });

/** Calls as the WordPress plugin's client does. */
function pluginWith(token) {
  const headers = { authorization: `Basic ${btoa(`WordPress:${token}`)}` };
  const call = (method) => (path, body) => client()[method](`/api/plugins/v1/${path}`, body, headers);
  return { get: (path) => client().get(`/api/plugins/v1/${path}`, headers), put: call("put"), delete: call("delete") };
}

async function connectedSite() {
  const site = await siteUnderTest();
  const { body: created } = await site.api.post(`${site.path}/plugin-tokens`);
  return { ...site, created, plugin: pluginWith(created.token) };
}

const eventGoal = (event_name) => ({ goal_type: "Goal.CustomEvent", goal: { event_name } });

test("the plugin accepts its token, which opens one site's Plugins API until it is revoked", async () => {
  const { api, tenant, domain, path, created, plugin } = await connectedSite();
  expect(created.token).toContain("plausible-plugin");
  expect((await plugin.get("capabilities")).body).toMatchObject({
    authorized: true,
    data_domain: domain,
    features: { Goals: true, Funnels: true, Props: true, RevenueGoals: true, StatsAPI: true },
  });
  expect((await client(created.token).get(path)).status).toBe(401);
  expect((await plugin.get(`goals?site_id=${(await tenant.addSite()).domain}`)).status).toBe(404);

  await api.delete(`/api/v1/api-keys/${created.id}`);
  const nothing = { authorized: false, data_domain: null, features: { Goals: false } };
  expect((await plugin.get("capabilities")).body).toMatchObject(nothing);
  expect((await client().get("/api/plugins/v1/capabilities")).body).toMatchObject(nothing);
  expect(await plugin.get("goals")).toMatchObject({ status: 401, body: { errors: [{ detail: expect.any(String) }] } });
});

test("the plugin gets its script, and a switch that it turns on gets its goal", async () => {
  const { plugin, domain } = await connectedSite();
  const { id, ...switches } = (await plugin.get("tracker_script_configuration")).body.tracker_script_configuration;
  expect(switches).toEqual({
    installation_type: "manual",
    hash_based_routing: false,
    outbound_links: false,
    file_downloads: false,
    form_submissions: false,
  });
  const wanted = { ...switches, installation_type: "wordpress", outbound_links: true, file_downloads: true };
  const configure = () => plugin.put("tracker_script_configuration", { tracker_script_configuration: wanted });
  expect((await configure()).body).toEqual({ tracker_script_configuration: { id, ...wanted } });
  const { body: script } = await client().get(`/js/${id}.js`);
  for (const built of [`"domain":"${domain}"`, '"outboundLinks":true']) expect(script).toContain(built);

  const goals = async () => (await plugin.get("goals")).body.goals.map(({ goal }) => goal);
  expect((await goals()).map(({ event_name }) => event_name)).toEqual(["File Download", "Outbound Link: Click"]);
  await plugin.delete("goals", { goal_ids: (await goals()).map((goal) => goal.id) });
  await configure();
  expect(await goals()).toEqual([]);
});

test("goals and funnels are found or made, all or none, and page both ways", async () => {
  const { plugin } = await connectedSite();
  const purchase = { goal_type: "Goal.Revenue", goal: { event_name: "Woo Complete Purchase", currency: "EUR" } };
  const steps = [{ goal_type: "Goal.Pageview", goal: { path: "/product*" } }, eventGoal("Woo Add to Cart"), purchase];
  const made = await plugin.put("funnels", { funnel: { name: "Woo Purchase Funnel", steps } });
  expect(made).toMatchObject({ status: 201, body: { funnel: { name: "Woo Purchase Funnel", steps } } });
  const { funnel } = made.body;
  expect(funnel.steps[0].goal.display_name).toBe("Visit /product*");
  expect((await plugin.put("funnels", { funnel: { name: funnel.name, steps } })).body).toEqual({ funnel });
  expect((await plugin.get(`funnels/${funnel.id}`)).body).toEqual({ funnel });
  expect((await plugin.get("funnels")).body.funnels).toEqual([{ funnel }]);

  const one = await plugin.put("goals", purchase);
  expect([one.status, one.body]).toEqual([201, funnel.steps[2]]);
  expect(one.headers.get("location")).toBe(`${process.env.BASE_URL}/api/plugins/v1/goals/${one.body.goal.id}`);
  const inDollars = { ...purchase, goal: { ...purchase.goal, currency: "USD" } };
  expect((await plugin.put("goals", { goals: [eventGoal("Lost"), inDollars] })).status).toBe(422);
  const { body: bulk } = await plugin.put("goals", { goals: [eventGoal("404")] });
  expect(bulk).toMatchObject({ goals: [eventGoal("404")], meta: { pagination: { has_next_page: false } } });

  const { body: first } = await plugin.get("goals?limit=3");
  const { body: second } = await plugin.get(first.meta.pagination.links.next.url.split("/v1/")[1]);
  expect(second).toMatchObject({
    goals: [steps[0]],
    meta: { pagination: { has_next_page: false, has_prev_page: true } },
  });

  const gone = `goals/${bulk.goals[0].goal.id}`;
  const statuses = [];
  for (const method of ["get", "delete", "delete", "get"]) statuses.push((await plugin[method](gone)).status);
  expect(statuses).toEqual([200, 204, 204, 404]);
});

test("the plugin's shared link is made once", async () => {
  const { plugin } = await connectedSite();
  const share = (password_protected) =>
    plugin.put("shared_links", { shared_link: { name: "WordPress - Shared Dashboard", password_protected } });
  expect((await share(true)).status).toBe(422);
  const { status, body } = await share(false);
  expect([status, body.shared_link.href]).toEqual([201, expect.stringContaining("?auth=")]);
  expect((await share(false)).body).toEqual(body);
  expect((await plugin.get(`shared_links/${body.shared_link.id}`)).body).toEqual(body);
  expect((await plugin.get("shared_links")).body.shared_links).toEqual([body]);
});

test("both APIs keep one list of custom properties, whose names may hold slashes", async () => {
  const { plugin, api, tenant, domain, path } = await connectedSite();
  const custom_props = ["author", "category"].map((key) => ({ custom_prop: { key } }));
  expect(await plugin.put("custom_props", { custom_props })).toMatchObject({ status: 201, body: { custom_props } });
  expect((await plugin.delete("custom_props", custom_props[1])).status).toBe(204);
  const form = new FormData();
  form.set("site_id", domain);
  form.set("property", "a/b");
  expect((await api.put("/api/v1/sites/custom-props", form)).body).toEqual({ created: true });
  expect((await api.get(`/api/v1/sites/custom-props?site_id=${domain}`)).body).toEqual({
    custom_properties: [{ property: "a/b" }, { property: "author" }],
  });
  const removal = { method: "DELETE", headers: { authorization: `Bearer ${tenant.key}` } };
  const removed = await fetch(`${process.env.BASE_URL}/api/v1/sites/custom-props/a/b?site_id=${domain}`, removal);
  expect(await removed.json()).toEqual({ deleted: true });
  expect((await api.get(path)).body.custom_properties).toEqual(["author"]);
});

test("team_id may name only the key's own organization", async () => {
  const [{ api, tenant, domain }, other] = [await siteUnderTest(), await siteUnderTest()];
  expect((await api.get(`/api/v1/sites?team_id=${tenant.id}`)).body.sites).toMatchObject([{ domain }]);
  expect((await api.get(`/api/v1/sites?team_id=${other.tenant.id}`)).status).toBe(404);
  const create = async (team_id) => (await api.post("/api/v1/sites", { domain: `b.${domain}`, team_id })).status;
  expect([await create(other.tenant.id), await create(tenant.id)]).toEqual([404, 200]);
});
