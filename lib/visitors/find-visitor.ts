import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

export const visitorIdInput = z.object({ id: z.uuid() });

/** The id of a visitor who has been merged leads to the one that they became. */
export async function findVisitor(db: Transaction, id: string): Promise<Visitor> {
  const visitor = await db.visitor.findUnique({ where: { id } });
  if (!visitor) throw notFound("Visitor");
  return visitor.mergedIntoId ? findVisitor(db, visitor.mergedIntoId) : visitor;
}

/** Every id that the person has had. Rows in ClickHouse keep the one that they were written under. */
export async function clusterIdsOf(db: Transaction, { id }: Visitor): Promise<string[]> {
  const merged = await db.visitor.findMany({ where: { mergedIntoId: id }, select: { id: true } });
  return [id, ...merged.map((duplicate) => duplicate.id)];
}
