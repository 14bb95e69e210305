import { expect, test } from "vitest";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";

useGatehouse({ settings: { TRUSTED_PROXIES: "192.0.2.1", REQUIRE_PROXY: "true" } });

test("a request that bypasses the proxy is refused, except for the health check", async () => {
  expect((await client().get("/js/script.js", { "x-forwarded-for": "192.0.2.1" })).status).toBe(403);
  expect((await client().get("/api/health")).status).toBe(200);
});
