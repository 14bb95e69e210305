import { z } from "zod";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { readInstanceValue } from "@/lib/platform/stores/instance-values";
import { LAST_EXPIRY_AT } from "./expire-rows";

function secondsSince(time: number = Date.now()): number {
  return (Date.now() - time) / 1000;
}

/** Retention's lag is 0 until its first nightly run. */
export async function measureDeletionLag(): Promise<{ deletionSeconds: number; retentionSeconds: number }> {
  const oldest = await crossTenantDatabase().pendingDeletion.findFirst({ orderBy: { id: "asc" } });
  const lastExpiryAt = await readInstanceValue(LAST_EXPIRY_AT, z.number());
  return { deletionSeconds: secondsSince(oldest?.createdAt.getTime()), retentionSeconds: secondsSince(lastExpiryAt) };
}
