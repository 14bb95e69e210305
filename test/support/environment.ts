import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { freePort } from "@/server/supervisor/ports";

/** Settings for an instance under test. Outside services point at a closed loopback port unless a test replaces them. */
export async function testEnvironment(overrides = {}) {
  const port = overrides.PORT ?? String(await freePort());
  return {
    PORT: port,
    BASE_URL: `http://localhost:${port}`,
    DATA_DIR: overrides.DATA_DIR ?? mkdtempSync(path.join(tmpdir(), "gatehouse-test-")),
    LOG_LEVEL: process.env.LOG_LEVEL ?? "error",
    DATABASE_URL: "",
    CLICKHOUSE_URL: "",
    SMTP_URL: "",
    REDIS_URL: "",
    CLOUDFLARE_BASE_URL: "http://127.0.0.1:9",
    CRAWLER_RANGE_URLS: "http://127.0.0.1:9",
    DNS_SERVERS: "127.0.0.1:9",
    META_API_URL: "http://127.0.0.1:9",
    GOOGLE_DATA_MANAGER_URL: "http://127.0.0.1:9",
    GOOGLE_ANALYTICS_URL: "http://127.0.0.1:9",
    GOOGLE_AUTH_URL: "http://127.0.0.1:9",
    GOOGLE_TOKEN_URL: "http://127.0.0.1:9",
    LINKEDIN_API_URL: "http://127.0.0.1:9",
    TIKTOK_API_URL: "http://127.0.0.1:9",
    ...overrides,
  };
}
