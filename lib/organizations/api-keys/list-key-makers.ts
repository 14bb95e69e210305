import type { Caller } from "@/lib/platform/operations/caller";
import { scopedTransaction } from "@/lib/platform/stores/tenant-database";
import { keysInCareOf } from "./api-key-schema";

/** By a key's id, the key that made it, then the key that made that one, and so on. Revoked keys are among them. */
export async function listKeyMakers(caller: Caller): Promise<Map<string, { id: string; name: string }[]>> {
  const keys = await scopedTransaction({ organizationId: caller.organizationId }, (db) =>
    db.apiKey.findMany({
      where: { creatorId: keysInCareOf(caller).creatorId },
      select: { id: true, name: true, parentId: true },
    }),
  );
  const byId = new Map(keys.map((key) => [key.id, key]));
  function makersOf({ parentId }: (typeof keys)[number]): { id: string; name: string }[] {
    const parent = parentId && byId.get(parentId);
    return parent ? [parent, ...makersOf(parent)] : [];
  }
  return new Map(keys.map((key) => [key.id, makersOf(key)]));
}
