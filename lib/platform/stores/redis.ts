import { Redis, type RedisOptions } from "ioredis";
import { settings } from "../config/settings";
import { log } from "../monitoring/log";
import { perProcess } from "../process/per-process";

export function connectRedis(url: string, options: RedisOptions): Redis {
  return new Redis(url, options).on("error", (error) => log().debug({ err: error }, "Redis is not reachable"));
}

/** The shared connection, if REDIS_URL is set. Its commands fail soon in an outage instead of waiting it out. */
export const redis: () => Redis | undefined = perProcess(
  "redis",
  () => {
    const url = settings().REDIS_URL;
    return url ? connectRedis(url, { maxRetriesPerRequest: 1, commandTimeout: 1500 }) : undefined;
  },
  (connection) => connection?.disconnect(),
);
