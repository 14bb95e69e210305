import type { Settings } from "@/lib/platform/config/settings";
import { SAMPLE_RANGES } from "./sample-bans";

const OF_A_REAL_INSTANCE: (keyof Settings)[] = [
  "BASE_URL",
  "SECRET_KEY",
  "DATABASE_URL",
  "CLICKHOUSE_URL",
  "CLICKHOUSE_CLUSTER",
  "REDIS_URL",
  "FILE_STORE_URL",
  "SMTP_URL",
  "EXTENSION_MODULE",
  "REQUIRE_PROXY",
];

/** What to lay over the environment. Whatever that says about a real instance, the demo must not use its stores or its mail. */
export function demoEnvironment(port: string, dataDir: string): Record<string, string> {
  const cleared = Object.fromEntries(OF_A_REAL_INSTANCE.map((name) => [name, ""]));
  return { ...cleared, PORT: port, DATA_DIR: dataDir, SHIELD_BANNABLE_RANGES: SAMPLE_RANGES };
}
