import { LRUCache } from "lru-cache";
import { MINUTE } from "../durations";
import { waitAtMost } from "../limits/wait-at-most";
import type { Prisma } from "../prisma/client";
import { perProcess } from "../process/per-process";
import { changeFeed } from "./change-feed";

interface LookupOptions<Value> {
  name: string;
  /** A change to any of these tables expires the entries of the organization concerned, and all misses. */
  tables: Prisma.ModelName[];
  load(key: string): Promise<Value | null>;
}

interface Entry<Value> {
  value: Value | null;
  /** How many changes had been seen when loading began. */
  revision: number;
  loadedAt: number;
}

type Lookup<Value> = (key: string) => Promise<Value | null>;

/** Entries also expire with time, in case the connection that reports changes has silently died. */
const MAX_AGE = 5 * MINUTE;

/** If reloading takes longer, PostgreSQL may have stopped answering, and the expired value is used. */
const RELOAD_WAIT_MS = 750;

function openLookup<Value extends { organizationId: string }>({ tables, load }: LookupOptions<Value>): Lookup<Value> {
  const entries = new LRUCache<string, Entry<Value>>({ max: 50_000 });
  const loading = new Map<string, Promise<Value | null>>();
  const changedAt = new Map<string, number>();
  let revision = 0;
  let reconnectedAt = 0;

  changeFeed().on("change", (table, organizationId) => {
    if (!tables.some((watched) => watched === table)) return;
    changedAt.set(organizationId, ++revision);
    loading.clear();
  });
  changeFeed().on("reconnect", () => {
    reconnectedAt = ++revision;
  });

  function isFresh({ value, revision: seen, loadedAt }: Entry<Value>): boolean {
    const lastChange = value ? Math.max(reconnectedAt, changedAt.get(value.organizationId) ?? 0) : revision;
    return seen >= lastChange && Date.now() - loadedAt < MAX_AGE;
  }

  async function reload(key: string, stale: Entry<Value> | undefined): Promise<Value | null> {
    const seen = revision;
    try {
      const value = await load(key);
      entries.set(key, { value, revision: seen, loadedAt: Date.now() });
      return value;
    } catch (error) {
      if (stale?.value) return stale.value;
      throw error;
    } finally {
      loading.delete(key);
    }
  }

  return async (key) => {
    const entry = entries.get(key);
    if (entry && isFresh(entry)) return entry.value;
    const pending = loading.get(key) ?? reload(key, entry);
    loading.set(key, pending);
    if (!entry?.value) return pending;
    const reloaded = await waitAtMost(RELOAD_WAIT_MS, pending);
    return reloaded === undefined ? entry.value : reloaded;
  };
}

/** A look-up for hot paths. While PostgreSQL is down it answers with what it last knew. */
export function cachedLookup<Value extends { organizationId: string }>(options: LookupOptions<Value>): Lookup<Value> {
  const lookup = perProcess(`${options.name} lookup`, () => openLookup(options));
  return (key) => lookup()(key);
}
