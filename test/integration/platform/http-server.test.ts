import { afterAll, expect, test } from "vitest";
import { loadCloudflareRanges } from "@/lib/platform/network/cloudflare-ranges";
import { SHIPPED_CLOUDFLARE_RANGES } from "@/lib/platform/network/known-ranges";
import { refreshCloudflareRanges } from "@/lib/platform/network/refresh-cloudflare-ranges";
import { useGatehouse } from "../../support/gatehouse";
import { client, serve } from "../../support/http";
import { auditEntries, createTenant } from "../../support/tenants";

let published;
const cloudflare = await serve((request, response) => {
  response.writeHead(request.url === "/ips" ? 200 : 404, { "content-type": "application/json" });
  response.end(JSON.stringify({ success: true, errors: [], messages: [], result: published }));
});
afterAll(cloudflare.close);

useGatehouse({ settings: { TRUSTED_PROXIES: "127.0.0.1, cloudflare", CLOUDFLARE_BASE_URL: cloudflare.url } });

test("the audit log gets the verified address, whatever the client claims", async () => {
  const tenant = await createTenant();
  const headers = { "x-forwarded-for": "192.0.2.66, 203.0.113.7, 104.16.0.9", "x-gatehouse-address": "192.0.2.66" };
  await tenant.api.post("/api/v1/sites", { domain: "verified.example" }, headers);
  expect(await auditEntries(tenant.id, "site.create")).toMatchObject([
    { address: "203.0.113.7", actorType: "api_key" },
  ]);
});

test("Cloudflare's ranges are shipped, refreshed, and kept when an answer cannot be right", async () => {
  expect(await loadCloudflareRanges()).toEqual(SHIPPED_CLOUDFLARE_RANGES);
  published = { ipv4_cidrs: ["198.51.100.0/24"], ipv6_cidrs: ["2001:db8::/32"] };
  await refreshCloudflareRanges();
  published = { ipv4_cidrs: ["0.0.0.0/0"], ipv6_cidrs: [] };
  await expect(refreshCloudflareRanges()).rejects.toThrow();
  expect(await loadCloudflareRanges()).toEqual(["198.51.100.0/24", "2001:db8::/32"]);
});

test("a site that was unknown a moment ago takes events once it is added", async () => {
  const send = async () =>
    (await client().post("/api/event", { n: "pageview", d: "late.example", u: "https://late.example/" })).headers.get(
      "x-plausible-dropped",
    );
  expect(await send()).toBe("1");
  await (await createTenant()).addSite({ domain: "late.example" });
  await expect.poll(send, { timeout: 20_000 }).toBeNull();
});

test("Bearer wins over X-Api-Key, and each dialect fails in its own shape", async () => {
  const { key } = await createTenant();
  expect((await client().get("/api/v1/audit-events", { "x-api-key": key })).status).toBe(200);
  expect(await client("wrong").get("/api/v1/audit-events", { "x-api-key": key })).toMatchObject({
    status: 401,
    body: { error: { code: "unauthorized" } },
  });
  expect(await client(key).get("/api/v1/audit-events?limit=0")).toMatchObject({
    status: 422,
    body: { error: { details: [{ field: "limit" }] } },
  });
  expect(await client(key).post("/api/v1/sites", {})).toMatchObject({
    status: 400,
    body: { error: expect.stringContaining("domain") },
  });
});

test.each([
  ["broken JSON", "{", 400],
  ["a NUL", '{"domain":"a\\u0000.example"}', 400],
  ["deep nesting", `{"domain":${"[".repeat(5000)}${"]".repeat(5000)}}`, 400],
  ["too many bytes", `{"domain":"${"a".repeat(1_000_000)}"}`, 413],
])("a body with %s is refused", async (_, body, status) => {
  expect((await (await createTenant()).api.post("/api/v1/sites", body)).status).toBe(status);
});

test("health is 200 once the stores and a worker are up", async () => {
  expect(await client().get("/api/health")).toMatchObject({
    status: 200,
    body: { postgres: true, clickhouse: true, worker: true },
  });
});
