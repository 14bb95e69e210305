import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { storeUrl } from "../config/settings";
import { SECOND } from "../durations";
import { log } from "../monitoring/log";
import { type Prisma, PrismaClient } from "../prisma/client";

export type Transaction = Prisma.TransactionClient;

const CONNECT_DEADLINE = 10 * SECOND;

/** The longest that anything may wait for a lock or run one statement. A tenant's transaction sets shorter limits. */
const BACKSTOPS = "SET lock_timeout = '60s'; SET statement_timeout = '15min'";

/** Longer than the gap between routine queries, each of which would otherwise start a new PostgreSQL process. */
export const KEEP_IDLE_CONNECTION = 70 * SECOND;

/** Every connection of the pool takes its role before its first query. */
export function openPool(role: "gatehouse_tenant" | "gatehouse_system", size: number): pg.Pool {
  const pool = new pg.Pool({
    connectionString: storeUrl("DATABASE_URL"),
    // Not as start-up options, which `options=` in the URL replaces and some poolers drop.
    onConnect: (client) => client.query(`SET ROLE ${role}; SET timezone = 'UTC'; ${BACKSTOPS}`),
    max: size,
    idleTimeoutMillis: KEEP_IDLE_CONNECTION,
    connectionTimeoutMillis: CONNECT_DEADLINE,
  });
  pool.on("error", (error) => log().warn({ err: error }, "an idle PostgreSQL connection was lost"));
  // A connection that dies while checked out fails its next query; without a listener it would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

export function openPrisma(pool: pg.Pool): PrismaClient {
  return new PrismaClient({
    adapter: new PrismaPg(pool),
    transactionOptions: { maxWait: CONNECT_DEADLINE, timeout: 60 * SECOND },
  });
}
