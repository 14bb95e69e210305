import { z } from "zod";

export interface Page<Item> {
  data: Item[];
  next_cursor: string | null;
}

export const pageLimit = z.coerce.number().int().min(1).max(200).default(50);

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
