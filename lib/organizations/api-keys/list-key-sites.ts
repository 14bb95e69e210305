import type { Caller } from "@/lib/platform/operations/caller";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";

/** The domains that a new key may be confined to. */
export async function listKeySites({ organizationId }: Caller): Promise<string[]> {
  const sites = await scopedTransaction({ organizationId }, (db) =>
    db.site.findMany({ select: { domain: true }, orderBy: { domain: "asc" } }),
  );
  return sites.map(({ domain }) => domain);
}
