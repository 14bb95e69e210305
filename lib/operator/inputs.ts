import { z } from "zod";
import { fieldError } from "@/lib/platform/errors";
import { pageInput } from "@/lib/platform/operations/paging";
import { containing } from "@/lib/platform/operations/query-input";

export const byId = z.object({ id: z.uuid() });

export const reasonSchema = z.string().trim().min(1, "Give a reason").max(500);

export const searchPageInput = pageInput.extend({ search: z.string().trim().max(2000).default("") });

/** The fields by which both organizations and users are suspended. */
export const suspensionFields = { suspended: z.boolean().optional(), reason: reasonSchema.nullish() };

/** The reason to store: null lifts the suspension, and undefined leaves it as it is. */
export function suspensionAfter(
  before: string | null,
  { suspended, reason }: { suspended?: boolean; reason?: string | null },
): string | null {
  if (!(suspended ?? before !== null)) {
    if (reason && suspended === undefined)
      throw fieldError("invalid", "suspended", "A reason needs `suspended: true`.");
    return null;
  }
  const after = reason ?? before;
  if (after === null) throw fieldError("invalid", "reason", "Give a reason. It is shown to those who are suspended.");
  return after;
}

/** Conditions for an `OR`: the text is part of one of these columns, or is the row's id. */
export function matching(search: string, columns: string[]): object[] {
  const conditions: object[] = columns.map((column) => ({ [column]: containing(search) }));
  return z.uuid().safeParse(search).success ? [...conditions, { id: search }] : conditions;
}

/** Prisma's arguments for one page, newest first. The extra row tells whether there is another page. */
export function newestFirst({ limit, cursor }: z.output<typeof pageInput>): {
  orderBy: ({ createdAt: "desc" } | { id: "desc" })[];
  take: number;
  skip: number;
  cursor?: { id: string };
} {
  return {
    orderBy: [{ createdAt: "desc" }, { id: "desc" }],
    take: limit + 1,
    skip: cursor ? 1 : 0,
    cursor: cursor ? { id: cursor } : undefined,
  };
}
