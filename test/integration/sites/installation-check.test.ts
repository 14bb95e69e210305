import { afterAll, beforeAll, expect, test } from "vitest";
import { serveDns } from "../../support/dns";
import { useGatehouse } from "../../support/gatehouse";
import { serve } from "../../support/http";
import { siteUnderTest } from "../../support/stats";

const dns = await serveDns();
let answers;
const shop = await serve(({ url }, response) => {
  const { status = 200, headers, body } = answers[url] ?? { status: 404 };
  response.writeHead(status, headers).end(body);
});
afterAll(async () => {
  dns.close();
  await shop.close();
});

useGatehouse({ worker: false, settings: { DNS_SERVERS: dns.address, WEBHOOK_ALLOWED_RANGES: "127.0.0.1" } });

const domain = `shop.test:${shop.port}`;
let site;
beforeAll(async () => {
  dns.set("A", "shop.test", ["127.0.0.1"]);
  // Loopback too, and outside the one address that the test allows.
  dns.set("A", "inner.test", ["127.0.0.2"]);
  site = await siteUnderTest({ domain });
});

async function problemsWith(home, others = {}) {
  answers = { "/": typeof home === "string" ? { body: home } : home, ...others };
  const { body } = await site.api.post(`${site.path}/installation-check`);
  expect(body.ok).toBe(body.problems.length === 0);
  return body.problems.map(({ code }) => code);
}

const snippet = (attributes = "", host = process.env.BASE_URL) =>
  `<script defer ${attributes} data-domain='${domain}' src="${host}/js/script.js"></script>`;

test("a right snippet passes, behind a redirect and on a long page too", async () => {
  const moved = { status: 301, headers: { location: "/en" } };
  expect(await problemsWith(moved, { "/en": { body: snippet() + "x".repeat(2 ** 21) } })).toEqual([]);
});

test("it names what is wrong with the snippet", async () => {
  const own = `<script async src="${process.env.BASE_URL}/js/${(await site.api.get(site.path)).body.tracker_script_configuration.id}.js"></script>`;
  expect(await problemsWith(`<!-- ${snippet()} -->`)).toEqual(["no_script"]);
  expect(await problemsWith(snippet().replace(domain, "other.test"))).toEqual(["wrong_site"]);
  expect(await problemsWith(snippet("", "https://plausible.io"))).toEqual(["wrong_host"]);
  expect(await problemsWith(snippet() + snippet())).toEqual(["duplicate_script"]);
  expect(await problemsWith(own)).toEqual(["no_init"]);
  expect(await problemsWith(`${own}<script>plausible.init()</script>`)).toEqual([]);
});

test("it reads the content security policy, from a header or a tag", async () => {
  const under = (policy, body = snippet()) => problemsWith({ body, headers: { "content-security-policy": policy } });
  expect(await under("default-src 'self'")).toEqual(["policy_blocks_script", "policy_blocks_events"]);
  expect(await under(`default-src 'self' ${process.env.BASE_URL}`)).toEqual([]);
  expect(await under("script-src 'nonce-a' 'strict-dynamic' *")).toEqual(["policy_blocks_script"]);
  expect(await under("script-src 'nonce-a' 'strict-dynamic'", snippet("nonce=a"))).toEqual([]);
  expect(
    await problemsWith(`<meta http-equiv="Content-Security-Policy" content="connect-src 'none'">${snippet()}`),
  ).toEqual(["policy_blocks_events"]);
});

test("it tries a proxy's script and endpoint", async () => {
  expect(await problemsWith(snippet("", ""))).toEqual(["script_not_served", "events_not_forwarded"]);
  const script = { body: await (await fetch(`${process.env.BASE_URL}/js/script.js`)).text() };
  expect(await problemsWith(snippet("", ""), { "/js/script.js": script, "/api/event": { status: 202 } })).toEqual([]);
});

test("a page that cannot be had is reported, and a redirect passes the guard too", async () => {
  const redirectTo = (location) => problemsWith({ status: 302, headers: { location } });
  expect(await problemsWith({ status: 503 })).toEqual(["bad_status"]);
  expect(await redirectTo("/")).toEqual(["unreachable"]);
  expect(await redirectTo("http://nowhere.test/")).toEqual(["unreachable"]);
  expect(await redirectTo(`http://inner.test:${shop.port}/`)).toEqual(["private_address"]);
});
