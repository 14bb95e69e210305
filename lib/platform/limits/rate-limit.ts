import { type RateLimiterAbstract, RateLimiterPostgres, RateLimiterRedis } from "rate-limiter-flexible";
import { hashSecret } from "../crypto/secrets";
import { AppError, isAppError } from "../errors";
import { perProcess } from "../process/per-process";
import { crossTenantPool } from "../stores/cross-tenant-database";
import { redis } from "../stores/redis";

interface Allowance {
  attempts: number;
  perSeconds: number;
}

export interface RateLimit {
  /** Counts one attempt atomically, and throws `rate_limited` past the allowance. */
  consume(key: string): Promise<void>;
  reset(key: string): Promise<void>;
}

function openLimiter(name: string, { attempts, perSeconds }: Allowance): RateLimiterAbstract {
  const options = { keyPrefix: name, points: attempts, duration: perSeconds };
  const postgres = new RateLimiterPostgres({
    ...options,
    storeClient: crossTenantPool(),
    storeType: "pool",
    tableName: "RateLimit",
    tableCreated: true,
  });
  const storeClient = redis();
  return storeClient ? new RateLimiterRedis({ ...options, storeClient, insuranceLimiter: postgres }) : postgres;
}

function describeWait(seconds: number): string {
  if (seconds < 120) return `${seconds} seconds`;
  return seconds < 7200 ? `${Math.ceil(seconds / 60)} minutes` : `${Math.ceil(seconds / 3600)} hours`;
}

/** Counted in Redis if there is one, else in PostgreSQL. Keys are stored hashed, since some are email addresses. */
export function defineRateLimit(name: string, allowance: () => Allowance): RateLimit {
  const limiter = perProcess(`${name} rate limit`, () => openLimiter(name, allowance()));
  return {
    async consume(key: string): Promise<void> {
      const { consumedPoints, msBeforeNext } = await limiter().penalty(hashSecret(key));
      if (consumedPoints <= limiter().points) return;
      const retryAfterSeconds = Math.max(1, Math.ceil(msBeforeNext / 1000));
      throw new AppError("rate_limited", `Too many attempts. Try again in ${describeWait(retryAfterSeconds)}.`, {
        retryAfterSeconds,
      });
    },
    async reset(key: string): Promise<void> {
      await limiter().delete(hashSecret(key));
    },
  };
}

/** Counts one attempt, for work that is left undone past the allowance rather than refused. */
export async function isAllowed(limit: RateLimit, key: string): Promise<boolean> {
  try {
    await limit.consume(key);
    return true;
  } catch (error) {
    if (isAppError(error, "rate_limited")) return false;
    throw error;
  }
}
