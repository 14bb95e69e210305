import { PrismaPg } from "@prisma/adapter-pg";
import pg from "pg";
import { storeUrl } from "../config/settings";
import { SECOND } from "../durations";
import { log } from "../monitoring/log";
import { type Prisma, PrismaClient } from "../prisma/client";

export type Transaction = Prisma.TransactionClient;

export const TRANSACTION_LIMITS = { maxWait: 60_000, timeout: 60_000 };

/** Longer than the gap between routine queries, each of which would otherwise start a new PostgreSQL process. */
export const KEEP_IDLE_CONNECTION = 70 * SECOND;

/** Every connection of the pool takes its role before its first query. */
export function openPool(role: "gatehouse_tenant" | "gatehouse_system"): pg.Pool {
  const pool = new pg.Pool({
    connectionString: storeUrl("DATABASE_URL"),
    options: `-c role=${role} -c timezone=UTC`,
    max: 10,
    idleTimeoutMillis: KEEP_IDLE_CONNECTION,
    // A burst of one tenant's changes queues for its audit stream and should wait its turn; an event should fail soon.
    connectionTimeoutMillis: role === "gatehouse_tenant" ? TRANSACTION_LIMITS.maxWait : 10_000,
  });
  pool.on("error", (error) => log().warn({ err: error }, "an idle PostgreSQL connection was lost"));
  // A connection that dies while checked out fails its next query; without a listener it would end the process.
  pool.on("connect", (client) => client.on("error", () => {}));
  return pool;
}

export function openPrisma(pool: pg.Pool): PrismaClient {
  return new PrismaClient({ adapter: new PrismaPg(pool), transactionOptions: TRANSACTION_LIMITS });
}
