import { crc32 } from "node:zlib";
import { DAY, MINUTE } from "@/lib/platform/durations";
import type { Shield } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

// People send a whole log again when it has grown, and shippers repeat a batch whose answer was lost. Totals must not double.

export const OLDEST_COUNTED = 31 * DAY;

const SLOT = 5 * MINUTE;
const MAX_IN_SLOT = 50_000;

export interface CountedLine {
  time: number;
  checksum: number;
}

export function slotOf(time: number): number {
  return Math.floor(time / SLOT);
}

export function checksumOf(line: string): number {
  return crc32(line) | 0;
}

/** The lines that no earlier batch had, which are now remembered. The shield must be locked. */
export async function keepUncounted<Line extends CountedLine>(
  db: Transaction,
  { organizationId, siteId }: Shield,
  lines: Line[],
): Promise<Line[]> {
  if (lines.length === 0) return [];
  const slots = [...new Set(lines.map(({ time }) => slotOf(time)))];
  const stored = await db.countedLines.findMany({ where: { siteId, slot: { in: slots } } });
  const known = new Map(stored.map(({ slot, checksums }) => [slot, new Set(checksums)]));
  const added = new Map(slots.map((slot): [number, number[]] => [slot, []]));
  const occurrences = new Map<number, number>();

  const fresh = lines.filter(({ time, checksum }) => {
    // Equal lines within a batch are separate requests.
    const earlier = occurrences.get(checksum) ?? 0;
    occurrences.set(checksum, earlier + 1);
    const numbered = (checksum + earlier) | 0;
    if (known.get(slotOf(time))?.has(numbered)) return false;
    added.get(slotOf(time))?.push(numbered);
    return true;
  });

  const rows = [...added]
    .filter(([, checksums]) => checksums.length > 0)
    .map(([slot, checksums]) => ({ slot, checksums }));
  await db.$executeRaw`
    INSERT INTO "CountedLines" ("organizationId", "siteId", slot, checksums)
    SELECT ${organizationId}::uuid, ${siteId}::uuid, slot, checksums
    FROM json_to_recordset(${JSON.stringify(rows)}::json) AS given (slot int, checksums int[])
    ON CONFLICT ("siteId", slot) DO UPDATE SET checksums = "CountedLines".checksums || excluded.checksums
    WHERE cardinality("CountedLines".checksums) < ${MAX_IN_SLOT}`;
  return fresh;
}
