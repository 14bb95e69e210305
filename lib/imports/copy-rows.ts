import { z } from "zod";
import { type ImportRun, type Step, shareRead } from "./importer";
import { BATCH_SIZES } from "./limits";
import type { Table } from "./read/open-tables";
import type { Row } from "./read/row";

const checkpointSchema = z.object({ copied: z.int() }).catch({ copied: 0 });

export interface Copy {
  from: Table;
  into: "imported_totals" | "import_scratch" | "events" | "visits";
  /** Nothing for a row that is left out. A row's position is the same on every attempt. */
  convert(row: Row, position: number): object | undefined;
}

/** Makes each step while the one before it is being saved. */
export async function saveSteps(run: ImportRun, steps: AsyncIterable<Step>): Promise<void> {
  let saving: Promise<void> | undefined;
  try {
    for await (const step of steps) {
      await saving;
      saving = run.save(step);
      // It is awaited later, and must not count as unhandled until then.
      saving.catch(() => {});
    }
  } finally {
    await saving;
  }
}

/**
 * Streams files into ClickHouse and returns how many rows they had. Every attempt reads them from the top and cuts
 * the same batches, so its findings are whole, and it passes over the batches that an earlier one saved.
 */
export async function copyRows(run: ImportRun, copies: Copy[], shareOfWork: number = 1): Promise<number> {
  const { copied } = checkpointSchema.parse(run.record.checkpoint);
  let position = 0;
  let batch = { rows: {} as Record<string, object[]>, start: 0, characters: 0 };

  function endBatch(): Step {
    const [done, { rows }] = [shareRead(run.tables) * shareOfWork, batch];
    batch = { rows: {}, start: position, characters: 0 };
    return position > copied ? { done, rows, checkpoint: { copied: position } } : { done };
  }

  async function* batches(): AsyncIterable<Step> {
    for (const { from, into, convert } of copies) {
      for await (const rows of from.rows()) {
        for (const row of rows) {
          row.refuseExtraCells();
          const stored = convert(row, ++position);
          batch.rows[into] ??= [];
          if (stored) batch.rows[into].push(stored);
          for (const cell of row.cells) batch.characters += cell.length;
          if (position - batch.start >= BATCH_SIZES.rows || batch.characters >= BATCH_SIZES.characters)
            yield endBatch();
        }
      }
    }
    yield endBatch();
  }

  await saveSteps(run, batches());
  return position;
}
