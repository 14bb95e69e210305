import { z } from "zod";

// The Sites API also takes forms, in which every value is text.

export const flagSchema = z.union([z.boolean(), z.stringbool()], "Must be true or false");

/** An object, or that object as JSON text. */
export function orJsonText<Schema extends z.ZodType>(schema: Schema): z.ZodType<z.output<Schema>, unknown> {
  return z.preprocess((value) => {
    try {
      return typeof value === "string" ? JSON.parse(value) : value;
    } catch {
      return value;
    }
  }, schema);
}

/** The id of a goal or a segment. */
export const serialIdSchema = z.coerce
  .number()
  .int()
  .min(0)
  .max(2 ** 31 - 1);
