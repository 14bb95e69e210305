import { z } from "zod";
import { limitInput } from "./paging";

// Lists taken from Plausible page in both directions, by `after` and `before`.

export function cursorInput<Id extends z.ZodType>(
  id: Id,
): { limit: z.ZodDefault<z.ZodCoercedNumber>; after: z.ZodOptional<Id>; before: z.ZodOptional<Id> } {
  return { limit: limitInput(100, 1000), after: id.optional(), before: id.optional() };
}

export const cursorMetaSchema = z.object({
  after: z.string().nullable(),
  before: z.string().nullable(),
  limit: z.int(),
});

interface Selection<Id> {
  where: { id: { lt?: Id; gt?: Id } };
  orderBy: { id: "asc" | "desc" };
  take: number;
}

/** One page of rows, newest first. */
export async function cursorPage<Id, Row extends { id: Id }>(
  { limit, after, before }: { limit: number; after?: Id; before?: Id },
  find: (selection: Selection<Id>) => Promise<Row[]>,
): Promise<{ rows: Row[]; meta: z.output<typeof cursorMetaSchema> }> {
  const backwards = before !== undefined && after === undefined;
  const found = await find({
    where: { id: { lt: after, gt: before } },
    orderBy: { id: backwards ? "asc" : "desc" },
    take: limit + 1,
  });
  const rows = backwards ? found.slice(0, limit).reverse() : found.slice(0, limit);
  const hasMore = found.length > limit;
  const cursor = (row: Row | undefined, exists: boolean): string | null => (row && exists ? String(row.id) : null);
  const meta = {
    after: cursor(rows.at(-1), backwards || hasMore),
    before: cursor(rows[0], backwards ? hasMore : after !== undefined),
    limit,
  };
  return { rows, meta };
}
