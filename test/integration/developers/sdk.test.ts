import { execFile } from "node:child_process";
import { text } from "node:stream/consumers";
import { promisify } from "node:util";
import { beforeEach, expect, onTestFinished, test, vi } from "vitest";
import { signedPerson } from "@/lib/visitors/browser-identity";
import { firstPartyProxy, keepClickId, pageviews, shield } from "@/sdk/frameworks/node";
import { createCallTracker, createClient, identifyToken } from "@/sdk/server";
import { BANNABLE } from "../../support/access-log";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { CHROME, serve } from "../../support/http";
import { clickOn } from "../../support/links";
import { createTenant } from "../../support/tenants";

useGatehouse({ settings: BANNABLE });

let tenant;
let options;
beforeEach(async () => {
  tenant = await createTenant();
  options = { url: process.env.BASE_URL, apiKey: tenant.key, domain: (await tenant.addSite()).domain };
});

const visitors = async () => (await tenant.api.get("/api/v1/visitors")).body.data;

async function counted(dimension, metric = "events") {
  await inboxDrained();
  const { body } = await tenant.api.post("/api/v2/query", {
    site_id: options.domain,
    metrics: [metric],
    date_range: "all",
    dimensions: [dimension],
  });
  return Object.fromEntries(body.results.map(({ dimensions, metrics }) => [dimensions[0], metrics[0]]));
}

/** An app that has only / and /admin, behind the given middleware. */
async function serveApp(...middleware) {
  const app = await serve((request, response) => {
    const run = ([first, ...rest]) =>
      first
        ? first(request, response, () => run(rest))
        : response.writeHead(/^\/(admin)?(\?|$)/.test(request.url) ? 200 : 404).end();
    run(middleware);
  });
  onTestFinished(app.close);
  return (path, address = "203.0.113.7", init) =>
    fetch(app.url + path, {
      ...init,
      headers: { "user-agent": CHROME, accept: "text/html", "x-forwarded-for": address },
    });
}

test("a link, a lead and a sale join up from the request's cookies, and a bad cookie loses no sale", async () => {
  const gatehouse = createClient({ ...options, sync: true });
  const link = await gatehouse.links.create({ url: "https://shop.example/", track_conversions: true });
  const requestWith = (clickId) =>
    new Request("https://shop.example/", { headers: { cookie: `a=b; gh_id=${clickId}` } });
  await gatehouse.lead({ request: requestWith(await clickOn(link)), person_external_id: "c1" });
  await gatehouse.sale({
    request: requestWith("mangled"),
    person_external_id: "c1",
    amount_cents: 900,
    currency: "EUR",
  });

  expect(await gatehouse.links.stats(link.id)).toMatchObject({ total_leads: 1, revenue: [{ amount_cents: 900 }] });
  await expect(gatehouse.sale({ amount_cents: 1, currency: "XYZ" })).rejects.toThrow(/ISO 4217/);
  expect(signedPerson(await identifyToken("secret", { id: "c1", name: "Zoë" }), "secret", new Date())).toMatchObject({
    externalId: "c1",
    name: "Zoë",
  });
});

test("events are batched, and a retry after a lost answer counts them once", async () => {
  const calls = [];
  const flaky = await serve(async (request, response) => {
    const { authorization = "" } = request.headers;
    const answer = await fetch(options.url + request.url, {
      method: "POST",
      body: await text(request),
      headers: { authorization },
    });
    const isFirst = !calls.includes(request.url);
    calls.push(request.url);
    response.writeHead(isFirst ? 502 : answer.status).end(await answer.text());
  });
  onTestFinished(flaky.close);
  const gatehouse = createClient({ ...options, url: flaky.url });
  for (const amount_cents of [1, 2, 4]) gatehouse.sale({ person_external_id: "c1", amount_cents, currency: "USD" });
  gatehouse.track("Signup");
  await gatehouse.flush();

  expect(calls.filter((path) => path.endsWith("/batch"))).toHaveLength(2);
  expect([(await visitors())[0].revenue, await counted("event:name")]).toEqual([
    [{ currency: "USD", amount_cents: 7 }],
    { Signup: 1 },
  ]);
});

test("each visitor's analytics events go in one request, in order, and a bad one costs no other", async () => {
  const sent = vi.spyOn(globalThis, "fetch");
  onTestFinished(() => sent.mockRestore());
  const errors = [];
  const gatehouse = createClient({ ...options, onError: ({ message }) => errors.push(message) });
  const visit = (address, path) =>
    new Request(`https://${options.domain}${path}`, { headers: { "user-agent": CHROME, "x-forwarded-for": address } });
  for (const path of ["/first", "/second", "/third"])
    for (const address of ["203.0.113.1", "203.0.113.2"])
      gatehouse.track("pageview", { request: visit(address, path) });
  await gatehouse.flush();
  expect(sent.mock.calls.filter(([url]) => String(url).includes("/api/event"))).toHaveLength(2);
  expect(await counted("visit:entry_page", "visitors")).toEqual({ "/first": 2 });

  for (const name of ["One", "Two", " ", "Three", "Four"]) gatehouse.track(name);
  await gatehouse.flush();
  expect(await counted("event:name")).toEqual({ pageview: 6, One: 1, Two: 1, Three: 1, Four: 1 });
  expect(errors).toEqual([expect.stringContaining("can't be blank")]);
});

test("what is waiting is sent when the process ends", async () => {
  const script = `import { createClient } from "./sdk/dist/package/server/index.js";
    createClient(${JSON.stringify({ ...options, flushIntervalMs: 600_000 })}).identify({ person_external_id: "last" });`;
  await promisify(execFile)(process.execPath, ["--input-type=module", "-e", script]);
  expect(await visitors()).toMatchObject([{ person_external_id: "last" }]);
});

test("a wrapped call is tracked with computed metadata, unless left out or filtered, and is otherwise unchanged", async () => {
  const beforeSend = (event) => (event.props?.plan === "secret" ? null : event);
  const tracked = createCallTracker(createClient({ ...options, sync: true }), {
    include: ["Upgrade", "Noise"],
    exclude: ["Noise"],
    beforeSend,
  });
  const upgrade = tracked(
    { name: "Upgrade", metadata: ({ args, result }) => ({ plan: args[0], result }) },
    (plan) => plan.length,
  );

  expect([
    await upgrade("pro"),
    await upgrade("secret"),
    await tracked("Noise", () => 1)(),
    await tracked("Other", () => 2)(),
  ]).toEqual([3, 6, 1, 2]);
  await expect(upgrade(null)).rejects.toThrow(TypeError);
  expect([await counted("event:name"), await counted("event:props:result")]).toEqual([
    { Upgrade: 2 },
    { 3: 1, "(none)": 1 },
  ]);
});

test("server-side pageviews, the proxy and the click cookie see the visitor and not the server", async () => {
  const visit = await serveApp(
    firstPartyProxy(options),
    keepClickId(),
    pageviews(createClient({ ...options, flushIntervalMs: 1 }), { exclude: ["/admin"] }),
  );
  expect((await visit("/?gh_id=abc")).headers.get("set-cookie")).toMatch(/^gh_id=abc; /);
  for (const path of ["/admin", "/missing"]) await visit(path);
  await visit("/", "203.0.113.8");
  expect(await (await visit("/gh/js/script.js")).text()).toContain("pageview");
  await visit("/gh/api/event", "203.0.113.9", {
    method: "POST",
    body: JSON.stringify({ n: "pageview", d: options.domain, u: "https://a.example/" }),
  });
  expect((await visit("/gh/api/v1/links")).status).toBe(404);
  await expect.poll(() => counted("event:page", "visitors")).toEqual({ "/": 3 });
});

test("the shield reports a prober and then refuses them, whatever they claim; it is off outside production", async () => {
  await tenant.api.patch(`/api/v1/sites/${options.domain}/shield`, { mode: "enforce" });
  const visit = await serveApp(shield({ ...options, enabled: true, flushIntervalMs: 1, feedIntervalMs: 50 }));
  for (const path of ["/.env", "/wp-login.php", "/phpmyadmin/"]) await visit(path, "198.18.0.1, 2001:db8:1:2::7");

  await expect.poll(async () => (await visit("/", "198.18.0.1, [2001:db8:1:2::99]:443, 10.0.0.1")).status).toBe(403);
  expect((await visit("/", "198.18.0.1")).status).toBe(200);
  const inDevelopment = await serveApp(shield({ ...options, feedIntervalMs: 0 }));
  for (const _ of [1, 2, 3]) expect((await inDevelopment("/", "2001:db8:1:2::7")).status).toBe(200);
});

test("the app answers while Gatehouse hangs, without waiting for it", async () => {
  const hanging = [];
  const down = await serve((request) => hanging.push(request.url));
  onTestFinished(down.close);
  const broken = {
    ...options,
    url: down.url,
    enabled: true,
    flushIntervalMs: 1,
    timeoutMs: 600_000,
    attempts: 1,
    onError() {},
  };
  const visit = await serveApp(shield(broken), pageviews(createClient(broken)));

  expect([(await visit("/")).status, (await visit("/.env")).status]).toEqual([200, 404]);
  await expect.poll(() => hanging.length).toBe(3);
  expect((await visit("/")).status).toBe(200);
});
