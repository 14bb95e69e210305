import { z } from "zod";

export interface Page<Item> {
  data: Item[];
  next_cursor: string | null;
}

/** Asking for more than the most gives the most, and a cursor for the rest. */
export function limitInput(usual: number, most: number): z.ZodDefault<z.ZodCoercedNumber> {
  return z.coerce
    .number()
    .int()
    .min(1)
    .overwrite((limit) => Math.min(limit, most))
    .default(usual)
    .describe(`A page holds at most ${most}.`);
}

export const pageLimit = limitInput(50, 200);

/** The input of a list ordered by id, newest first. */
export const pageInput = z.object({ limit: pageLimit, cursor: z.uuid().optional() });

export function pageSchema<Item extends z.ZodType>(
  item: Item,
): z.ZodObject<{ data: z.ZodArray<Item>; next_cursor: z.ZodNullable<z.ZodString> }> {
  return z.object({ data: z.array(item), next_cursor: z.string().nullable() });
}

/** Makes a page of rows that were fetched with `take: limit + 1`. */
export function toPage<Row, Item>(
  rows: Row[],
  limit: number,
  cursorOf: (row: Row) => string,
  present: (row: Row) => Item,
): Page<Item> {
  const shown = rows.slice(0, limit);
  const last = shown.at(-1);
  return { data: shown.map(present), next_cursor: rows.length > limit && last ? cursorOf(last) : null };
}
