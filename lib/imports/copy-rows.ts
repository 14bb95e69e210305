import { z } from "zod";
import { type ImportRun, shareRead } from "./importer";
import type { Table } from "./read/open-tables";
import type { Row } from "./read/row";

/** Long lines make small batches. */
const BATCH = { rows: 25_000, characters: 12e6 };

const checkpointSchema = z.object({ copied: z.int() }).catch({ copied: 0 });

export interface Copy {
  from: Table;
  into: "imported_totals" | "import_scratch" | "events" | "visits";
  /** Nothing for a row that is left out. A row's position is the same on every attempt. */
  convert(row: Row, position: number): object | undefined;
}

/**
 * Streams files into ClickHouse and returns how many rows they had. Every attempt reads them from the top and cuts
 * the same batches, so its findings are whole, and it passes over the batches that an earlier one saved.
 */
export async function copyRows(run: ImportRun, copies: Copy[], shareOfWork: number = 1): Promise<number> {
  const { copied } = checkpointSchema.parse(run.record.checkpoint);
  let position = 0;
  let batch = { rows: {} as Record<string, object[]>, start: 0, characters: 0 };

  async function save(): Promise<void> {
    const done = shareRead(run.tables) * shareOfWork;
    await run.save(position > copied ? { done, rows: batch.rows, checkpoint: { copied: position } } : { done });
    batch = { rows: {}, start: position, characters: 0 };
  }

  for (const { from, into, convert } of copies) {
    for await (const rows of from.rows()) {
      for (const row of rows) {
        row.refuseExtraCells();
        const stored = convert(row, ++position);
        batch.rows[into] ??= [];
        if (stored) batch.rows[into].push(stored);
        for (const cell of row.cells) batch.characters += cell.length;
        if (position - batch.start >= BATCH.rows || batch.characters >= BATCH.characters) await save();
      }
    }
  }
  await save();
  return position;
}
