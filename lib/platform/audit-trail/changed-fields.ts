import { z } from "zod";

/** Keeps a change to twenty fields within an audit entry's size. */
const LONGEST_VALUE = 150;

const fields = z.record(z.string(), z.string().nullable());
export const changedFieldsSchema = z.object({ before: fields, after: fields });

export function abridged(value: unknown): string | null {
  if (value === null || value === undefined) return null;
  const bytes = Buffer.from(typeof value === "string" ? value : JSON.stringify(value));
  return bytes.length > LONGEST_VALUE ? `${bytes.subarray(0, LONGEST_VALUE)}…` : String(bytes);
}

/** The fields that differ between two views of a thing whose values can be long, as an audit entry's metadata. */
export function changedFields(
  before: Record<string, unknown>,
  after: Record<string, unknown>,
): z.output<typeof changedFieldsSchema> {
  const changed = Object.keys(after).filter((name) => JSON.stringify(before[name]) !== JSON.stringify(after[name]));
  const partOf = (view: Record<string, unknown>): z.output<typeof fields> =>
    Object.fromEntries(changed.map((name) => [name, abridged(view[name])]));
  return { before: partOf(before), after: partOf(after) };
}
