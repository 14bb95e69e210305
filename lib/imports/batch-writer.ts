import { z } from "zod";
import type { ImportRun } from "./importer";

const BATCH_ROWS = 25_000;
/** Of the files behind a batch, so that long lines make small batches. */
const BATCH_BYTES = 16e6;

const checkpointSchema = z.object({ written: z.int() }).catch({ written: 0 });

/**
 * Gathers rows for one table. Each gets a position, which is the same on every attempt: rows that an earlier attempt
 * saved are passed over, and one that it wrote without saving is replaced.
 */
export class BatchWriter {
  position = 0;
  private batch: object[] = [];
  private bytesAtFlush = 0;
  private readonly written: number;

  constructor(
    private readonly run: ImportRun,
    private readonly table: "imported_totals" | "import_scratch",
  ) {
    this.written = checkpointSchema.parse(run.record.checkpoint).written;
  }

  add(row: object): void {
    if (++this.position > this.written) this.batch.push(Object.assign(row, { position: this.position }));
  }

  async flushIfFull(done: number): Promise<void> {
    if (this.batch.length >= BATCH_ROWS || this.bytesRead() - this.bytesAtFlush >= BATCH_BYTES) await this.flush(done);
  }

  async flush(done: number): Promise<void> {
    const rows = { [this.table]: this.batch };
    this.batch = [];
    this.bytesAtFlush = this.bytesRead();
    await this.run.save({ done, rows, checkpoint: { written: Math.max(this.position, this.written) } });
  }

  private bytesRead(): number {
    return this.run.tables.reduce((sum, { bytesRead }) => sum + bytesRead, 0);
  }
}
