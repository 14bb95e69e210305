import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import type { Link } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";

export const linkIdInput = z.object({ id: z.uuid() });

export async function findLink(db: Transaction, id: string): Promise<Link> {
  const link = await db.link.findUnique({ where: { id } });
  if (!link) throw notFound("Link");
  return link;
}
