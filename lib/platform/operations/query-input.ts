import { z } from "zod";

/** A switch that may come from JSON or from a query string. */
export const flagInput = z.union([z.boolean(), z.stringbool()]);

/** Prisma hands `contains` to LIKE as it is, so the user's percent signs and underscores must be escaped. */
export function containing(text: string): { contains: string; mode: "insensitive" } {
  return { contains: text.replace(/[\\%_]/g, "\\$&"), mode: "insensitive" };
}

export const searchInput = z.string().trim().max(200).optional();
