import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { flagInput } from "@/lib/platform/operations/query-input";
import type { Transaction } from "@/lib/platform/stores/pools";
import { apiKeyRevoked } from "../audit-actions";
import { lockOrganization } from "../members/authority";
import { keysInCareOf } from "./api-key-schema";

/** The keys that a key made, and theirs, including those reached through one that is already revoked. */
async function descendantsOf(db: Transaction, id: string): Promise<string[]> {
  const rows = await db.$queryRaw<{ id: string }[]>`
    WITH RECURSIVE made AS (
      SELECT id FROM "ApiKey" WHERE "parentId" = ${id}::uuid
      UNION SELECT child.id FROM "ApiKey" child JOIN made ON child."parentId" = made.id
    ) SELECT id FROM made`;
  return rows.map((row) => row.id);
}

export const revokeApiKey = defineOperation({
  name: "api_keys.revoke",
  summary: "Revoke an API key. It stops working at once.",
  permission: "keys:write",
  input: z.object({
    id: z.uuid(),
    cascade: flagInput.default(false).describe("Also revokes the keys that it made, and theirs."),
  }),
  output: z.void(),
  async run({ db, audit, caller }, { id, cascade }) {
    await lockOrganization(db, caller.organizationId);
    const data = { revokedAt: new Date() };
    const { name } = await db.apiKey.update({ where: { id, ...keysInCareOf(caller) }, data });
    audit(apiKeyRevoked, { target: { id, label: name }, metadata: {} });
    if (!cascade) return;
    const where = { id: { in: await descendantsOf(db, id) }, revokedAt: null };
    for (const made of await db.apiKey.updateManyAndReturn({ where, data })) {
      audit(apiKeyRevoked, { target: { id: made.id, label: made.name }, metadata: { revoked_with: id } });
    }
  },
});
