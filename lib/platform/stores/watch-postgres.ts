import pg from "pg";
import { storeUrl } from "../config/settings";
import { SECOND } from "../durations";
import { perProcess } from "../process/per-process";
import { storeWatchdog, type Watch } from "./store-watchdog";

/** On a new connection, since a busy pool says nothing about the server. */
async function probe(): Promise<void> {
  const limits = { connectionTimeoutMillis: 5 * SECOND, query_timeout: 5 * SECOND };
  const client = new pg.Client({ connectionString: storeUrl("DATABASE_URL"), ...limits });
  client.on("error", () => {});
  await client.connect();
  await client.query("SELECT 1").finally(() => client.end());
}

/** Long enough for a cached link to give up on PostgreSQL and redirect. */
const GRACE_MS = 2500;

const watchdog = perProcess("postgres watchdog", () =>
  storeWatchdog({ store: "PostgreSQL", probe, graceMs: GRACE_MS }),
);

export const watchPostgres: Watch = (work) => watchdog()(work);
