import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { apiKeyRevoked } from "../audit-actions";
import { keysInCareOf } from "./api-key-schema";

export const revokeApiKey = defineOperation({
  name: "api_keys.revoke",
  summary: "Revoke an API key. It stops working at once.",
  permission: "keys:write",
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async run({ db, audit, caller }, { id }) {
    const { name } = await db.apiKey.update({
      where: { id, ...keysInCareOf(caller) },
      data: { revokedAt: new Date() },
    });
    audit(apiKeyRevoked, { target: { id, label: name }, metadata: {} });
  },
});
