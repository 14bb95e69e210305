import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";

export const onPluginSite = z.object({ site_id: z.string().optional().describe("Not needed with a plugin token.") });

export async function findPluginSite(context: { db: Transaction; caller: Caller }, domain?: string): Promise<Site> {
  if (domain !== undefined) return findSite(context, domain);
  const id = context.caller.key?.siteId;
  if (!id) throw new AppError("unauthorized", "This needs a plugin token, which belongs to one site.");
  return context.db.site.findUniqueOrThrow({ where: { id } });
}
