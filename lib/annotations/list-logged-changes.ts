import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { markSchema } from "./annotation";
import { loggedChanges } from "./logged-changes";

export const listLoggedChanges = defineOperation({
  name: "annotations.list_logged",
  summary: "List the notes that come from the audit log, if the site has annotate_changes on.",
  permission: "stats:read",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: z.object({ domain: z.string() }),
  output: z.object({ data: z.array(markSchema) }),
  run: async (context, { domain }) => ({ data: await loggedChanges(context.db, await findSite(context, domain)) }),
});
