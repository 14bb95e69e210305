import { mkdtempSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { unreachableOutside } from "@/scripts/outside-stand-in.mjs";
import { freePort } from "@/server/supervisor/ports";

const outside = await unreachableOutside();

/** Settings for an instance under test. Outside services point at stand-ins that refuse everything, unless a test replaces them. */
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
    ...outside,
    ...overrides,
  };
}
