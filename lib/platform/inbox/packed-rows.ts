import { brotliCompressSync, brotliDecompressSync, constants } from "node:zlib";

// Staged rows name their columns once and are lightly compressed. They are so alike that this is quicker than
// sending plain JSON through PostgreSQL and on to ClickHouse.

/** A line of column names, and then a line of values for each row. Null stands for the column's default. */
export const PACKED_FORMAT = "JSONCompactEachRowWithNames";

export type PackedRows = Uint8Array<ArrayBuffer>;

function compress(lines: string[]): PackedRows {
  return brotliCompressSync(lines.join("\n"), { params: { [constants.BROTLI_PARAM_QUALITY]: 1 } });
}

export function packRows(rows: object[]): PackedRows {
  const positions = new Map<string, number>();
  const tuples = rows.map((row) => {
    const values: unknown[] = [];
    for (const column in row) {
      const value: unknown = row[column as keyof object];
      if (value === undefined) continue;
      if (!positions.has(column)) positions.set(column, positions.size);
      values[positions.get(column) ?? 0] = value;
    }
    return values;
  });
  for (const values of tuples) values.length = positions.size;
  return compress([[...positions.keys()], ...tuples].map((line) => JSON.stringify(line)));
}

export function unpackRows(packed: Uint8Array): Buffer {
  return brotliDecompressSync(packed, { chunkSize: 2 ** 18 });
}

/** Null if there is only one row. */
export function halveRows(packed: Uint8Array): PackedRows[] | null {
  const [columns = "", ...lines] = unpackRows(packed).toString().split("\n");
  if (lines.length === 1) return null;
  const middle = lines.length >> 1;
  return [lines.slice(0, middle), lines.slice(middle)].map((half) => compress([columns, ...half]));
}
