import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { webhookSchema } from "./webhook-schema";

export const listWebhooks = defineOperation({
  name: "webhooks.list",
  summary: "List the organization's webhooks.",
  permission: "integrations:write",
  input: z.object({}),
  output: pageSchema(webhookSchema),
  run: async ({ db }) => ({ data: await db.webhook.findMany({ orderBy: { id: "asc" } }), next_cursor: null }),
});
