import { counters } from "../monitoring/counters";
import { perProcess } from "../process/per-process";
import { announceWork } from "../stores/await-work";
import { openPool, type Transaction } from "../stores/pools";
import { refuseIfFillingInbox } from "./backlog";
import { shardOf } from "./shards";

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

/** Its own connection, so that no flood of other requests can keep events waiting for one. */
const writerPool = perProcess(
  "inbox writer pool",
  () => openPool("gatehouse_system", 1),
  (pool) => pool.end(),
);

/** Entries travel as one text of lines, so that one prepared statement serves any number of them. */
const INSERT_LINES = `INSERT INTO "InboxEntry" (lane, shard, "ownerId", "itemCount", items)
  SELECT field[1], field[2]::smallint, field[3]::uuid, field[4]::int, field[5]
  FROM string_to_table($1, chr(10)) AS line, string_to_array(line, chr(9)) AS field`;

function toLines(entries: Entry[]): string {
  return entries
    .map(
      ({ topic, ownerId, items }) =>
        `${topic}\t${shardOf(ownerId, topic)}\t${ownerId}\t${items.length}\t${JSON.stringify(items)}`,
    )
    .join("\n");
}

/** Owners take turns by entry, so no entry may be very large. */
const ITEMS_PER_FORWARDED_ENTRY = 200;

/** Hands items from one topic on to another, in the drain's transaction. */
export async function forwardToTopic(
  db: Transaction,
  topic: string,
  itemsByOwner: Map<string, unknown[]>,
): Promise<void> {
  const entries: Entry[] = [];
  for (const [ownerId, items] of itemsByOwner) {
    for (let offset = 0; offset < items.length; offset += ITEMS_PER_FORWARDED_ENTRY) {
      entries.push({ topic, ownerId, items: items.slice(offset, offset + ITEMS_PER_FORWARDED_ENTRY) });
    }
  }
  if (entries.length > 0) await db.$executeRawUnsafe(INSERT_LINES, toLines(entries));
  announceWork("InboxEntry");
}

async function insertEntries(entries: Entry[]): Promise<void> {
  const insert = {
    name: "insert inbox entries",
    text: INSERT_LINES,
    values: [toLines(entries)],
    query_timeout: COMMIT_TIMEOUT_MS,
  };
  await writerPool().query(insert);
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

/** Bounds the size of one statement. */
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
