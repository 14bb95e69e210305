import { LRUCache } from "lru-cache";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { DAY, MINUTE } from "@/lib/platform/durations";
import { perProcess } from "@/lib/platform/process/per-process";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Salt } from "../visitor-id";

export interface Salts {
  current: Salt;
  /** Only just after midnight UTC, while a visit begun under it may still be open. */
  previous?: Salt;
}

const OVERLAP = 31 * MINUTE;

function dateOf(dayNumber: number): string {
  return new Date(dayNumber * DAY).toISOString().slice(0, 10);
}

/** Whichever process asks first makes the day's salt for all of them. */
async function loadSalt(dayNumber: number): Promise<Salt> {
  const day = dateOf(dayNumber);
  await crossTenantDatabase().dailySalt.createMany({ data: { day, value: randomSecret(16) }, skipDuplicates: true });
  const { value } = await crossTenantDatabase().dailySalt.findUniqueOrThrow({ where: { day } });
  return { day: dayNumber, secret: value };
}

const salts = perProcess("daily salts", () => new LRUCache<number, Salt>({ max: 2, fetchMethod: loadSalt }));

export async function saltsAt(time: number): Promise<Salts> {
  const today = Math.floor(time / DAY);
  const previous = time % DAY < OVERLAP ? await salts().forceFetch(today - 1) : undefined;
  return { current: salts().get(today) ?? (await salts().forceFetch(today)), previous };
}

/** Once a salt is gone, nobody can tell which address a visitor id stood for. */
export async function sweepOldSalts(): Promise<void> {
  const oldestInUse = Math.floor((Date.now() - 2 * OVERLAP) / DAY);
  await crossTenantDatabase().dailySalt.deleteMany({ where: { day: { lt: dateOf(oldestInUse) } } });
}
