import { once } from "node:events";
import { createServer } from "node:http";
import { text } from "node:stream/consumers";
import { Webhook } from "standardwebhooks";
import { afterAll, beforeEach, expect, test } from "vitest";
import { parseAddress } from "@/lib/platform/network/address";
import { isPublicAddress } from "@/lib/platform/network/post-to-public-url";
import { serveDns } from "../../support/dns";
import { useGatehouse } from "../../support/gatehouse";
import { serve } from "../../support/http";
import { addLink, clickOn } from "../../support/links";
import { createTenant } from "../../support/tenants";

// 127.0.0.2 plays a customer's public server, by the operator's allowance. 127.0.0.1 plays the private network.
const privateHits = [];
const internal = await serve((request, response) => response.end(String(privateHits.push(request.url))));
let received;
let answers;
const customer = createServer(async (request, response) => {
  received.push({ headers: request.headers, body: await text(request) });
  response.writeHead(...(answers.shift() ?? [204])).end();
}).listen(internal.port, "127.0.0.2");
await once(customer, "listening");

const dns = await serveDns();
dns.set("A", "hooks.example", ["127.0.0.2"]);
afterAll(() => Promise.all([internal.close(), dns.close(), customer.close()]));
useGatehouse({ settings: { DNS_SERVERS: dns.address, WEBHOOK_ALLOWED_RANGES: "127.0.0.2" } });

let tenant;
beforeEach(async () => {
  [tenant, received, answers] = [await createTenant(), [], []];
});

const subscribe = (host, events = ["lead.created"]) =>
  tenant.api.post("/api/v1/webhooks", { url: `http://${host}:${internal.port}/in`, events });
const lead = (fields) => tenant.api.post("/api/v1/events", { event_type: "lead", ...fields });
const deliveries = async () => (await tenant.api.get("/api/v1/deliveries")).body.data;

test("subscribed events arrive signed, and no other tenant's do", async () => {
  const { secret, id } = (
    await subscribe("hooks.example", ["link.clicked", "lead.created", "visitor.identified", "audit.recorded"])
  ).body;
  await (await createTenant()).api.post("/api/v1/events", { event_type: "lead" });
  const click_id = await clickOn(await addLink(tenant, { track_conversions: true }));
  await lead({ click_id, person_external_id: "c1" });

  const events = () => received.map(({ body, headers }) => new Webhook(secret).verify(body, headers));
  await expect
    .poll(() =>
      events()
        .map(({ type, data }) => data.action ?? type)
        .sort(),
    )
    .toEqual(["lead.created", "link.clicked", "link.create", "visitor.identified", "webhook.create"]);
  expect(events().find(({ type }) => type === "lead.created").data).toMatchObject({
    click_id,
    person_external_id: "c1",
  });
  await tenant.api.delete(`/api/v1/webhooks/${id}`);
});

test("a failure is retried by itself under the same id", async () => {
  await subscribe("hooks.example");
  answers.push([500]);
  await lead();
  await expect.poll(deliveries).toMatchObject([{ status: "delivered", attempts: 2 }]);
  expect(received[1].headers["webhook-id"]).toBe(received[0].headers["webhook-id"]);
});

test.each(["127.0.0.1", "localhost", "2130706433", "[::ffff:127.0.0.1]"])("a URL at %s is refused", async (host) => {
  expect((await subscribe(host)).status).toBe(422);
});

test("a private address is reached neither by DNS, by a changing answer, nor by a redirect", async () => {
  let questions = 0;
  dns.set("A", "inside.example", ["127.0.0.2", "127.0.0.1"]);
  dns.set("A", "rebinding.example", () => [questions++ === 0 ? "127.0.0.2" : "127.0.0.1"]);
  await subscribe("inside.example");
  await subscribe("rebinding.example");
  answers.push([307, { location: `${internal.url}/secret` }]);
  await lead();

  await expect
    .poll(async () => (await deliveries()).map(({ detail }) => detail).sort())
    .toEqual(["HTTP 307: redirects are not followed", "The URL leads to a private or reserved address."]);
  expect([received.length, questions, privateHits]).toEqual([1, 1, []]);
});

test("only globally routed addresses count as public", () => {
  const addresses = [
    "10.1.2.3",
    "172.16.0.1",
    "169.254.1.1",
    "100.64.0.1",
    "0.0.0.0",
    "::",
    "fd00::1",
    "64:ff9b::a00:1",
    "2002:a00:1::",
    "104.16.0.1",
    "2606:4700::1",
  ];
  expect(addresses.filter((address) => isPublicAddress(parseAddress(address)))).toEqual(["104.16.0.1", "2606:4700::1"]);
});
