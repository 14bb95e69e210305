import { z } from "zod";
import { AppError, notFound } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Prisma, Segment, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { labelSchema } from "@/lib/platform/text/user-text";
import { parseFilters } from "../query/parse-filters";
import { filtersSchema } from "../query/request-schema";
import { validateFilters } from "../query/validate-query";
import { loadStatsSite } from "../stats-site";

const typeSchema = z.enum(["site", "personal"]).describe("A personal segment is listed for its owner alone.");

export const segmentFields = z.object({ name: labelSchema(255), type: typeSchema, filters: filtersSchema.min(1) });

export const segmentSchema = z.object({ id: z.int(), name: z.string(), type: typeSchema, filters: filtersSchema });

export type SegmentView = z.output<typeof segmentSchema>;

export function presentSegment({ id, name, ownerId, filters }: Segment): SegmentView {
  return { id, name, type: ownerId ? "personal" : "site", filters: filtersSchema.parse(filters) };
}

export function visibleTo(caller: Caller, site: Site): Prisma.SegmentWhereInput {
  return { siteId: site.id, OR: [{ ownerId: null }, { ownerId: caller.userId }] };
}

export async function findSegment(db: Transaction, caller: Caller, site: Site, id: number): Promise<Segment> {
  const segment = await db.segment.findFirst({ where: { ...visibleTo(caller, site), id } });
  if (!segment) throw notFound("Segment");
  return segment;
}

/** A link that lost its segment would show either nothing or too much. */
export async function requireUnshared(db: Transaction, segmentId: number): Promise<void> {
  const link = await db.sharedLink.findFirst({ where: { segmentId } });
  if (link) throw new AppError("conflict", `The shared link ${link.name} shows this segment. Revoke the link first.`);
}

/** Segments among the filters are stored expanded, so none ever depends on another. */
export async function storableFilters(db: Transaction, site: Site, given: unknown[]): Promise<Prisma.InputJsonArray> {
  const { goals, segments } = await loadStatsSite(db, site);
  const filters = parseFilters(given, segments);
  validateFilters(filters, goals);
  return filters as Prisma.InputJsonArray;
}
