import { randomUUID } from "node:crypto";
import { listAuditEvents } from "@/lib/audit/list-audit-events";
import { type Caller, NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { crossTenantPool } from "@/lib/platform/stores/cross-tenant-database";
import { withOwner } from "@/lib/platform/stores/migrate";

const ENTRIES = 1_000_000;
const RUNS = 9;

/**
 * One entry a minute from 2024: 20 actors at 5,000 addresses, 10,000 targets, 30 actions, 2% failures, and one rare action
 * and outcome. Someone who has since left made half of the first 200,000, and the last 300,000 are automatic.
 */
const FILL = `
  INSERT INTO "AuditEvent" ("streamId", sequence, "occurredAt", action, outcome, "actorType", "actorId", "actorLabel",
    "targetId", "targetLabel", metadata, address, "userAgent", "personalDigest", "keyId", hash)
  SELECT $1, n, timestamptz '2024-01-01Z' + n * interval '1 minute',
    CASE WHEN n = 7 THEN 'rare.event' ELSE 'subject' || n % 6 || '.verb' || n % 5 END,
    (CASE WHEN n = 9 THEN 'error' WHEN n % 50 = 0 THEN 'failure' ELSE 'success' END)::"AuditOutcome",
    (CASE WHEN n > 700000 THEN 'system' ELSE 'user' END)::"ActorType", 'actor' || n % 20,
    CASE WHEN n < 200000 AND n % 2 = 0 THEN 'former.member' ELSE 'person' || n % 20 END || '@example.com',
    'target' || n % 10000, 'go.example.com/' || left(md5(n::text), 7), jsonb_build_object('n', n),
    '203.0.' || n % 20 || '.' || n / 7 % 250, repeat('agent ', 18), repeat('d', 64), 'bench', repeat('h', 64)
  FROM generate_series(1, $2::int) AS n`;

/** Only the table's owner may drop an index or analyse. */
function fillStream(streamId: string): Promise<void> {
  return withOwner(async (owner) => {
    // Building the search index once is much quicker than adding a million entries to it.
    const { rows } = await owner.query(`SELECT pg_get_indexdef('"AuditEvent_terms"'::regclass) AS definition`);
    await owner.query(`DROP INDEX "AuditEvent_terms"`);
    await crossTenantPool().query(FILL, [streamId, ENTRIES]);
    await owner.query(rows[0].definition);
    await owner.query(`ALTER INDEX "AuditEvent_terms" ALTER COLUMN 1 SET STATISTICS 0`);
    // Autovacuum would do this within a minute.
    await owner.query(`ANALYZE "AuditEvent"`);
  });
}

const PAGES: Record<string, Parameters<typeof listAuditEvents>[1]> = {
  newest: {},
  "deep cursor": { cursor: 1000 },
  "polling forwards": { order: "asc", cursor: 500_000 },
  "common action": { action: "subject1.verb1" },
  "rare action": { action: "rare.event" },
  "common prefix": { action_prefix: "subject" },
  "rare prefix": { action_prefix: "rare." },
  actor: { actor_id: "actor3" },
  target: { target_id: "target42" },
  "rare outcome": { outcome: "error" },
  "one old day": { since: "2024-02-01", until: "2024-02-01" },
  "actor and action, no match": { actor_id: "actor3", action: "subject2.verb0" },
  "actor and prefix, no match": { actor_id: "actor3", action_prefix: "subject2." },
  "actor and outcome, no match": { actor_id: "actor3", outcome: "failure" },
  "prefix and outcome, no match": { action_prefix: "subject1.", outcome: "failure" },
  "actor, prefix and outcome": { actor_id: "actor10", action_prefix: "subject", outcome: "failure" },
  "prefix and rare outcome": { action_prefix: "subject", outcome: "error" },
  "prefix and target": { action_prefix: "subject", target_id: "target42" },
};

const SEARCHES: typeof PAGES = {
  "a word in every entry": { search: "example" },
  "a word in none": { search: "nowhere" },
  "one old label": { search: "go.example.com/c4ca423" },
  "a former member": { search: "former.member@example.com" },
  "an action in words": { search: "rare event" },
  "part of an address": { search: "203.0.7.12" },
  "common words that never meet": { search: "person3@example.com subject2" },
  "words of common parts": { search: "example.com/person" },
  "two letters": { search: "zq" },
  "a common word and a rare outcome": { search: "example.com", outcome: "error" },
  "a common word, oldest first": { search: "example", order: "asc" },
  "an exact address": { address: "203.0.7.12" },
  "a history": { involving: "target42" },
  "without automatic entries": { hide_automatic: true },
};

export interface AuditBenchRow {
  isSearch: boolean;
  page: string;
  entries: number;
  median_ms: number;
  slowest_ms: number;
}

/** Times pages of 50 through the list operation, under row-level security. Needs migrated stores that can be thrown away. */
export async function benchAudit(): Promise<AuditBenchRow[]> {
  const organizationId = randomUUID();
  const caller: Caller = {
    organizationId,
    userId: randomUUID(),
    role: "owner",
    actor: SYSTEM_ACTOR,
    origin: NO_ORIGIN,
  };
  await fillStream(organizationId);
  const rows: AuditBenchRow[] = [];
  for (const [page, query] of Object.entries({ ...PAGES, ...SEARCHES })) {
    const { data } = await listAuditEvents(caller, query);
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      await listAuditEvents(caller, query);
      times.push(Math.round(performance.now() - start));
    }
    times.sort((a, b) => a - b);
    rows.push({
      page,
      isSearch: page in SEARCHES,
      entries: data.length,
      median_ms: times[RUNS >> 1] ?? 0,
      slowest_ms: Math.max(...times),
    });
  }
  return rows;
}
