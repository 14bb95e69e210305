import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";
import { presentWebhook, webhookSchema } from "./webhook-schema";

export const listWebhooks = defineOperation({
  name: "webhooks.list",
  summary: "List the organization's webhooks.",
  permission: "integrations:write",
  input: z.object({}),
  output: pageSchema(webhookSchema),
  run: async ({ db }) => ({
    data: (await db.webhook.findMany({ orderBy: { id: "asc" } })).map(presentWebhook),
    next_cursor: null,
  }),
});
