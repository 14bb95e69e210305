import { z } from "zod";
import { SECOND } from "@/lib/platform/durations";
import { fairSlots } from "@/lib/platform/limits/fair-slots";
import { Prisma } from "@/lib/platform/prisma/client";
import { perProcess } from "@/lib/platform/process/per-process";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { AuditFilters } from "../audit-filters";
import type { Span } from "../find-events";
import { BLOCK_MARK, searchQuery, type Vocabulary } from "../search-query";
import { actionsIn } from "../stream-contents";
import { peopleIn } from "./people";

/** As in the function audit_terms. */
const BLOCK_SIZE = 8192;

const searchSlots = perProcess("audit search slots", () =>
  fairSlots({ name: "searches", total: 3, perTenant: 1, maxWaitingPerTenant: 20, maxWaitMs: 10 * SECOND }),
);

const SAMPLES = 100;
const GOLDEN_RATIO = (1 + Math.sqrt(5)) / 2;

/** Steps of the golden ratio spread evenly, and never fall in with a pattern that repeats in the log. */
async function samplesOf(db: Transaction, { streamId, first, last }: Span): Promise<string[]> {
  const shares = Array.from({ length: SAMPLES }, (_, step) => (step * GOLDEN_RATIO) % 1);
  const sequences = shares.map((share) => first + Math.floor(share * (last - first)));
  const entries = await db.$queryRaw<{ text: string }[]>`
    SELECT audit_text(entry) AS text FROM "AuditEvent" AS entry
    WHERE "streamId" = ${streamId}::uuid AND sequence = ANY (${sequences}::bigint[])`;
  return entries.map(({ text }) => text);
}

async function vocabularyOf(db: Transaction, span: Span, { search, involving }: AuditFilters): Promise<Vocabulary> {
  const { streamId } = span;
  const id = z.uuid().safeParse(involving).data;
  const site = id ? await db.site.findUnique({ where: { id, organizationId: streamId } }) : null;
  return {
    actions: await actionsIn(db, streamId),
    people: search ? await peopleIn(streamId, db) : [],
    samples: search ? await samplesOf(db, span) : [],
    domain: site?.domain,
  };
}

/** Lowered by the database, since its rules made the index. */
async function wordsOf(db: Transaction, search = ""): Promise<string[]> {
  const [{ lowered }] = await db.$queryRaw<[{ lowered: string }]>`SELECT lower(${search}) AS lowered`;
  return [...new Set(lowered.split(/\s+/).filter(Boolean))];
}

/**
 * The numbers of the entries that match. PostgreSQL will not use the search index behind a tenant's row-level security,
 * so this runs without it and gives only numbers; the entries are then read in the tenant's scope.
 */
export function searchEntries(filters: AuditFilters, span: Span): Promise<bigint[]> {
  const { streamId, first, last, order, take } = span;
  const blocks = [first, last].map((sequence) => Math.floor(sequence / BLOCK_SIZE));
  const [from, to] = order === "asc" ? blocks : blocks.toReversed();
  const [step, direction] = order === "asc" ? [1, Prisma.sql`ASC`] : [-1, Prisma.sql`DESC`];
  return searchSlots()(streamId, () =>
    crossTenantDatabase().$transaction(async (db) => {
      await db.$executeRaw`SELECT set_config('statement_timeout', '5s', true), set_config('jit', 'off', true)`;
      const { terms, check } = searchQuery(
        await wordsOf(db, filters.search),
        filters,
        await vocabularyOf(db, span, filters),
      );
      // Each OFFSET 0 keeps the steps apart: the index finds a block's candidates, they are sorted, and only as many are
      // checked as the page needs.
      const found = await db.$queryRaw<{ sequence: bigint }[]>`
        SELECT sequence FROM generate_series(${from}::int, ${to}::int, ${step}::int) AS block, LATERAL (
          SELECT sequence FROM (
            SELECT * FROM (
              SELECT entry, "streamId", sequence, action, "actorId", "targetId", "actorLabel", "targetLabel"
              FROM "AuditEvent" AS entry
              WHERE audit_terms(entry) @@ replace(${terms}, ${BLOCK_MARK}, audit_block(${streamId}::uuid, block))::tsquery
              OFFSET 0
            ) AS candidate
            WHERE "streamId" = ${streamId}::uuid AND sequence BETWEEN ${first}::bigint AND ${last}::bigint
            ORDER BY sequence ${direction} OFFSET 0
          ) AS sorted WHERE ${check} LIMIT ${take}
        ) AS matched LIMIT ${take}`;
      return found.map(({ sequence }) => sequence);
    }),
  );
}
