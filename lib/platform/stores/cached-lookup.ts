import { LRUCache } from "lru-cache";
import { MINUTE } from "../durations";
import { perProcess } from "../per-process";
import type { Prisma } from "../prisma/client";
import { within } from "../within";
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

/** A backstop for a listening connection that died without a word. */
const LONGEST_LIFE = MINUTE;

/** How long a known value waits for its replacement, in case PostgreSQL has stopped answering. */
const PATIENCE_MS = 750;

function openLookup<Value extends { organizationId: string }>({ tables, load }: LookupOptions<Value>): Lookup<Value> {
  const entries = new LRUCache<string, Entry<Value>>({ max: 50_000 });
  const loading = new Map<string, Promise<Value | null>>();
  const changedAt = new Map<string, number>();
  let revision = 0;
  let gapAt = 0;

  changeFeed().on("change", (table, organizationId) => {
    if (!tables.some((watched) => watched === table)) return;
    changedAt.set(organizationId, ++revision);
    loading.clear();
  });
  changeFeed().on("gap", () => {
    gapAt = ++revision;
  });

  function isFresh({ value, revision: seen, loadedAt }: Entry<Value>): boolean {
    const lastChange = value ? Math.max(gapAt, changedAt.get(value.organizationId) ?? 0) : revision;
    return seen >= lastChange && Date.now() - loadedAt < LONGEST_LIFE;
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
    return entry?.value
      ? within(PATIENCE_MS, pending).then((value) => (value === undefined ? entry.value : value))
      : pending;
  };
}

/** A look-up for hot paths. While PostgreSQL is down it answers with what it last knew. */
export function cachedLookup<Value extends { organizationId: string }>(options: LookupOptions<Value>): Lookup<Value> {
  const lookup = perProcess(`${options.name} lookup`, () => openLookup(options));
  return (key) => lookup()(key);
}
