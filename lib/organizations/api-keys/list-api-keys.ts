import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { apiKeySchema, keysInCareOf, presentApiKey, WITH_OWNERS } from "./api-key-schema";

export const listApiKeys = defineOperation({
  name: "api_keys.list",
  summary: "List API keys, newest first: all of them for an admin, and their own for a member.",
  permission: "keys:write",
  input: pageInput,
  output: pageSchema(apiKeySchema),
  async run({ db, caller }, { limit, cursor }) {
    const keys = await db.apiKey.findMany({
      where: { ...keysInCareOf(caller), id: { lt: cursor } },
      include: WITH_OWNERS,
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    return toPage(keys, limit, ({ id }) => id, presentApiKey);
  },
});
