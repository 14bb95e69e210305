import { randomUUID } from "node:crypto";
import pg from "pg";
import { listAuditEvents } from "@/lib/audit/list-audit-events";
import { storeUrl } from "@/lib/platform/config/settings";
import { type Caller, NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { crossTenantPool } from "@/lib/platform/stores/cross-tenant-database";

const ENTRIES = 1_000_000;
const RUNS = 9;

/** One entry a minute from 2024: 20 actors, 10,000 targets, 30 actions, 2% failures, and one rare action and outcome. */
async function fillStream(streamId: string): Promise<void> {
  await crossTenantPool().query(
    `INSERT INTO "AuditEvent" ("streamId", sequence, "occurredAt", action, outcome, "actorType", "actorId", "actorLabel",
       "targetId", metadata, address, "userAgent", "personalDigest", "keyId", hash)
     SELECT $1, n, timestamptz '2024-01-01Z' + n * interval '1 minute',
       CASE WHEN n = 7 THEN 'rare.event' ELSE 'subject' || n % 6 || '.verb' || n % 5 END,
       (CASE WHEN n = 9 THEN 'error' WHEN n % 50 = 0 THEN 'failure' ELSE 'success' END)::"AuditOutcome",
       'user', 'actor' || n % 20, 'person' || n % 20 || '@example.com', 'target' || n % 10000,
       jsonb_build_object('n', n), '203.0.113.7', repeat('agent ', 18), repeat('d', 64), 'bench', repeat('h', 64)
     FROM generate_series(1, $2::int) AS n`,
    [streamId, ENTRIES],
  );
  // Autovacuum would do this within a minute. Only the table's owner may.
  const owner = new pg.Client(storeUrl("DATABASE_URL"));
  await owner.connect();
  await owner.query(`ANALYZE "AuditEvent"`);
  await owner.end();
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

export interface AuditBenchRow {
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
  for (const [page, query] of Object.entries(PAGES)) {
    const { data } = await listAuditEvents(caller, query);
    const times: number[] = [];
    for (let run = 0; run < RUNS; run++) {
      const start = performance.now();
      await listAuditEvents(caller, query);
      times.push(Math.round(performance.now() - start));
    }
    times.sort((a, b) => a - b);
    rows.push({ page, entries: data.length, median_ms: times[RUNS >> 1] ?? 0, slowest_ms: Math.max(...times) });
  }
  return rows;
}
