import { counters } from "../monitoring/counters";
import { perProcess } from "../process/per-process";
import { announceWork } from "../stores/await-work";
import { crossTenantPool } from "../stores/cross-tenant-database";
import { refuseIfFillingInbox } from "./backlog";
import { shardOf } from "./topic";

interface Entry {
  topic: string;
  ownerId: string;
  items: unknown[];
}

interface Group {
  entries: Map<string, Entry>;
  committed: Promise<void>;
}

const state = perProcess<{ open?: Group; lastCommit: Promise<unknown> }>("inbox writer", () => ({
  lastCommit: Promise.resolve(),
}));

/** A database that has stopped answering must give senders a 503, not silence. */
const COMMIT_TIMEOUT_MS = 10_000;

/** Each size of statement is prepared separately, on each connection. */
const MAX_PREPARED_ENTRIES = 32;

async function insertEntries(entries: Entry[]): Promise<void> {
  const values = entries.flatMap(({ topic, ownerId, items }) => [
    topic,
    shardOf(ownerId),
    ownerId,
    items.length,
    JSON.stringify(items),
  ]);
  const tuples = entries.map((_, row) => `(${[1, 2, 3, 4, 5].map((column) => `$${row * 5 + column}`)})`);
  const insert = {
    name: entries.length <= MAX_PREPARED_ENTRIES ? `insert ${entries.length} inbox entries` : undefined,
    text: `INSERT INTO "InboxEntry" (lane, shard, "ownerId", "itemCount", items) VALUES ${tuples}`,
    values,
    query_timeout: COMMIT_TIMEOUT_MS,
  };
  await crossTenantPool().query(insert);
  announceWork("InboxEntry");
  counters().items_acknowledged += entries.reduce((sum, { items }) => sum + items.length, 0);
}

/** A group gathers items for as long as the commit before it is under way. */
function openGroup(): Group {
  const writer = state();
  const entries = new Map<string, Entry>();
  const committed = writer.lastCommit.then(async () => {
    await new Promise(setImmediate);
    if (writer.open?.entries === entries) writer.open = undefined;
    await insertEntries([...entries.values()]);
  });
  writer.lastCommit = committed.catch(() => {});
  writer.open = { entries, committed };
  return writer.open;
}

/** Keeps a statement well under PostgreSQL's 65,535 parameters. */
const MAX_ENTRIES_PER_GROUP = 5000;

/** Resolves once the item is on disk. Items that arrive together share one commit. */
export async function writeToInbox(topic: string, ownerId: string, item: unknown): Promise<void> {
  refuseIfFillingInbox(ownerId);
  const { open } = state();
  const group = open && open.entries.size < MAX_ENTRIES_PER_GROUP ? open : openGroup();
  const entry = group.entries.get(topic + ownerId);
  if (entry) entry.items.push(item);
  else group.entries.set(topic + ownerId, { topic, ownerId, items: [item] });
  return group.committed;
}
