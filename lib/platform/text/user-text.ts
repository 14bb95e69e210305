import { z } from "zod";

/** PostgreSQL stores neither NUL nor half a surrogate pair. */
export function storableText(text: string): string {
  return text.toWellFormed().replaceAll("\0", "\uFFFD");
}

/** A name or title that a person typed: one line, trimmed, not empty. */
export function labelSchema(maxLength: number): z.ZodString {
  return z
    .string()
    .trim()
    .min(1, "Must not be empty")
    .max(maxLength, `Must be at most ${maxLength} characters`)
    .regex(/^\P{Cc}*$/u, "Must not contain control characters");
}
