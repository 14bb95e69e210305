import { createReadStream, createWriteStream, existsSync, mkdirSync, readFileSync } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { createGzip } from "node:zlib";
import { z } from "zod";
import { linesOf, unpacked } from "@/lib/platform/text/read-lines";

export const BACKUP_FORMAT = 1;
export const MANIFEST_FILE = "manifest.json";

const rowCounts = z.record(z.string().regex(/^\w+$/), z.number());

const manifestSchema = z.object({
  format: z.literal(BACKUP_FORMAT),
  created_at: z.string(),
  migrations: z.array(z.string()),
  key_id: z.string(),
  /** Absent when the keys came from SECRET_KEY, which the operator keeps. */
  secret_keys: z.array(z.string()).optional(),
  postgres: rowCounts,
  clickhouse: rowCounts,
});

export type Manifest = z.output<typeof manifestSchema>;

/** The manifest is written last, so a backup that was cut short has none. */
export function readManifest(folder: string): Manifest {
  const file = path.join(folder, MANIFEST_FILE);
  if (!existsSync(file)) throw new Error(`${folder} is not a finished backup: it has no ${MANIFEST_FILE}.`);
  const parsed = manifestSchema.safeParse(JSON.parse(readFileSync(file, "utf8")));
  if (!parsed.success) throw new Error(`${file} is damaged, or from a newer Gatehouse.`);
  return parsed.data;
}

type Store = "postgres" | "clickhouse";

function tableFile(folder: string, store: Store, table: string): string {
  return path.join(folder, store, `${table}.ndjson.gz`);
}

/** Writes rows that are JSON text already, and returns how many there were. */
export async function writeTable(
  folder: string,
  store: Store,
  table: string,
  batches: AsyncIterable<string[]>,
): Promise<number> {
  let count = 0;
  async function* lines(): AsyncIterable<string> {
    for await (const rows of batches) {
      count += rows.length;
      if (rows.length > 0) yield `${rows.join("\n")}\n`;
    }
  }
  mkdirSync(path.join(folder, store), { recursive: true, mode: 0o700 });
  await pipeline(
    lines,
    createGzip({ level: 3 }),
    createWriteStream(tableFile(folder, store, table), { mode: 0o600, flush: true }),
  );
  return count;
}

const BATCH_CHARACTERS = 2 ** 24;

/** A table's rows in batches. It fails at the end if there are not as many as the manifest says. */
export async function* readTable(
  folder: string,
  manifest: Manifest,
  store: Store,
  table: string,
): AsyncIterable<string[]> {
  const unlimited = Number.POSITIVE_INFINITY;
  const batch: string[] = [];
  let [count, characters] = [0, 0];
  for await (const lines of linesOf(
    unpacked(createReadStream(tableFile(folder, store, table)), unlimited),
    unlimited,
  )) {
    for (const line of lines.filter(Boolean)) {
      batch.push(line);
      count++;
      characters += line.length;
    }
    if (characters < BATCH_CHARACTERS) continue;
    characters = 0;
    yield batch.splice(0);
  }
  if (batch.length > 0) yield batch;
  if (count !== manifest[store][table])
    throw new Error(`The backup's ${table} has ${count} rows instead of ${manifest[store][table]}.`);
}
