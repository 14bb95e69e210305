import { z } from "zod";

export function normalizeEmail(text: string): string {
  return text.normalize("NFKC").trim().toLowerCase();
}

/** Normalized first and validated second, so that what is checked is what is stored. */
export const emailSchema = z
  .string()
  .overwrite(normalizeEmail)
  .max(254, "Must be at most 254 characters")
  .check(z.email({ pattern: z.regexes.html5Email, error: "Enter a valid email address" }));
