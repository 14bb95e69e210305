import type { z } from "zod";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Import, Site } from "@/lib/platform/prisma/client";
import type { ImportKind } from "@/lib/platform/prisma/enums";
import type { Findings } from "./findings";
import type { Table } from "./read/open-tables";

export interface Step {
  /** From 0 to 1. */
  done: number;
  /** For ClickHouse, by table. They need a checkpoint, and every attempt must reach it with the same rows. */
  rows?: Record<string, object[]>;
  /** Handed to the next attempt as `record.checkpoint`. */
  checkpoint?: object;
}

/** One attempt at an import. */
export interface ImportRun {
  record: Import;
  site: Site | null;
  /** The uploaded files that the importer recognises. */
  tables: Table[];
  findings: Findings;
  transact: Transact;
  /** Throws once the import has been cancelled, and nothing is written after that. */
  save(step: Step): Promise<void>;
  /** Like `save`, for a step whose work is in PostgreSQL. */
  commit(done: number, work: (unit: UnitOfWork) => Promise<void>): Promise<void>;
}

/** A source of imports. An `AppError` fails an import for good, and any other error is retried. */
export interface Importer<Arguments = unknown> {
  name: string;
  label: string;
  kind: ImportKind;
  arguments: z.ZodType<Arguments>;
  /** For a source that reads files: the columns that it knows, and whether a file is one of its own. */
  files?: { columns: string[]; recognises(table: Table): boolean };
  /** Refuses, while the person is still there, what could not work. */
  beforeStart?(tables: Table[], given: Arguments): Promise<void> | void;
  run(run: ImportRun, given: Arguments): Promise<void>;
  /** Commits together with its failure. Rows in ClickHouse are purged without it. */
  onFailure?(unit: UnitOfWork, record: Import): Promise<void>;
}

export function defineImporter<Arguments>(importer: Importer<Arguments>): Importer {
  return importer;
}

/** Puts an import aside until later, without using up an attempt. */
export class ImportPaused extends Error {
  constructor(
    message: string,
    readonly until: Date,
  ) {
    super(message);
  }
}

export function siteOf({ site }: ImportRun): Site {
  if (!site) throw new Error("This import has no site.");
  return site;
}

/** How much of the files has been read, from 0 to 1. */
export function shareRead(tables: Table[]): number {
  const total = tables.reduce((sum, { size }) => sum + size, 0);
  return tables.reduce((sum, { bytesRead }) => sum + bytesRead, 0) / (total || 1);
}
