import { text } from "node:stream/consumers";
import { afterAll, expect, test } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { useGatehouse } from "../../support/gatehouse";
import { client, serve } from "../../support/http";
import { auditEntries, createTenant } from "../../support/tenants";

const received = {};
const siem = await serve(async (request, response) => {
  const { data } = JSON.parse(await text(request));
  if (data.action === "deploy.finish") received[request.url] = { authorization: request.headers.authorization, data };
  response.writeHead(204).end();
});
afterAll(() => siem.close());
useGatehouse({ settings: { WEBHOOK_ALLOWED_RANGES: "127.0.0.1" } });

const secret_header = { name: "Authorization", value: "Splunk hunter2" };
const add = (api, path, fields) =>
  api.post("/api/v1/webhooks", { url: siem.url + path, events: ["audit.recorded"], ...fields });

test("a webhook carries its secret header and, by choice, personal fields, and neither is stored in the clear", async () => {
  const { id, api } = await createTenant();
  const { body } = await add(api, "/full", { secret_header, personal_fields: true });
  await add(api, "/plain");
  await api.post("/api/v1/audit-events", { action: "deploy.finish", target_id: "1", target_label: "Ada's laptop" });
  await expect.poll(() => Object.keys(received).length, { timeout: 30_000 }).toBe(2);

  expect(received["/full"]).toMatchObject({
    authorization: "Splunk hunter2",
    data: { actor_label: "Test key", target_label: "Ada's laptop", address: "127.0.0.1" },
  });
  expect(JSON.stringify(received["/plain"])).not.toMatch(/hunter2|Ada|127\.0|Test key/);
  expect(body).toMatchObject({ secret_header_name: "Authorization", personal_fields: true });
  const db = crossTenantDatabase();
  const kept = [
    body,
    await db.webhook.findMany(),
    await db.delivery.findMany(),
    (await auditEntries(id)).map(({ metadata }) => metadata),
  ];
  expect(JSON.stringify(kept)).not.toMatch(/hunter2|Ada's/);
});

test("a header cannot forge another or follow to a new host, and personal fields take audit:read", async () => {
  const tenant = await createTenant();
  for (const header of [{ name: "Webhook-Signature" }, { name: "Host" }, { value: "a\r\nX: b" }]) {
    expect((await add(tenant.api, "/", { secret_header: { ...secret_header, ...header } })).status).toBe(422);
  }
  const path = `/api/v1/webhooks/${(await add(tenant.api, "/", { secret_header, personal_fields: true, events: ["ban.lifted"] })).body.id}`;
  const narrow = client(await tenant.createKey({ scopes: ["integrations:write"] }));
  expect([
    (await add(narrow, "/", { personal_fields: true })).status,
    (await narrow.patch(path, { url: `${siem.url}/mine` })).status,
  ]).toEqual([403, 403]);
  expect((await tenant.api.patch(path, { url: "https://other.example/" })).status).toBe(422);
  expect(
    (await tenant.api.patch(path, { url: "https://other.example/", secret_header: null })).body.secret_header_name,
  ).toBeNull();
});
