import { z } from "zod";
import { isSigned } from "@/lib/platform/audit-trail/append-entries";
import type { AuditHead } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import {
  CHAIN_START,
  type ChainProblem,
  checkCheckpoint,
  checkEntries,
  describeProblem,
  type Link,
  problemAt,
  problemSchema,
} from "./check-chain";

/** Small enough that hashing one does not hold up other requests. */
const BATCH_SIZE = 500;

export const anchorSchema = z
  .string()
  .trim()
  .regex(/^\d{1,15}:[0-9a-f]{64}$/, "Must be the head of an earlier verification");

export const verificationSchema = z.object({
  valid: z.boolean(),
  checked: z.number(),
  problem: problemSchema.extend({ message: z.string() }).nullable(),
  head: z.string().nullable().describe("Keep this elsewhere, and pass it later to detect a log that was rolled back."),
});

export type Verification = z.output<typeof verificationSchema>;

export function anchorOf({ sequence, hash }: Link): string {
  return `${sequence}:${hash}`;
}

function checkEnd(last: Link, head: AuditHead | null, anchor?: string): ChainProblem | null {
  const isWhole = head && isSigned("head", head) && (last.sequence > head.sequence || last.hash === head.hash);
  const reachesAnchor = !anchor || Number.parseInt(anchor, 10) <= last.sequence;
  return isWhole && reachesAnchor ? null : problemAt(last.sequence + 1n, "missing");
}

function checkAnchor(links: Link[], anchor?: string): ChainProblem | null {
  const link = anchor && links.find(({ sequence }) => anchor.startsWith(`${sequence}:`));
  return link && anchorOf(link) !== anchor ? problemAt(link.sequence, "altered") : null;
}

function failed(checked: number, problem: ChainProblem): Verification {
  return { valid: false, checked, problem: { ...problem, message: describeProblem(problem) }, head: null };
}

/** Walks a stream from its checkpoint to its head, while writing and pruning go on. */
export async function verifyStream(streamId: string, anchor?: string): Promise<Verification> {
  const read = <T>(work: (db: Transaction) => Promise<T>): Promise<T> =>
    scopedTransaction({ organizationId: streamId }, work);
  const head = await read((db) => db.auditHead.findUnique({ where: { streamId } }));
  let last = CHAIN_START;
  let checked = 0;
  for (;;) {
    // The checkpoint is read second, so it accounts for whatever pruning took before the entries were read.
    const { found, checkpoint } = await read(async (db) => ({
      found: await db.auditEvent.findMany({
        where: { streamId, sequence: { gt: last.sequence } },
        orderBy: { sequence: "asc" },
        take: BATCH_SIZE,
      }),
      checkpoint: await db.auditCheckpoint.findUnique({ where: { streamId } }),
    }));
    const start = checkpoint && checkpoint.sequence > last.sequence ? checkpoint : last;
    const entries = found.filter(({ sequence }) => sequence > start.sequence);
    const problem =
      checkCheckpoint(checkpoint) ?? checkEntries(start, entries) ?? checkAnchor([start, ...entries], anchor);
    if (problem) return failed(checked + entries.filter(({ sequence }) => sequence < problem.sequence).length, problem);
    checked += entries.length;
    last = entries.at(-1) ?? start;
    if (found.length < BATCH_SIZE) break;
  }
  const problem = checkEnd(last, head, anchor);
  return problem ? failed(checked, problem) : { valid: true, checked, problem: null, head: anchorOf(last) };
}
