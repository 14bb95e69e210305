import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findLink, linkIdInput } from "./find-link";
import { linkSchema, presentLink } from "./link-schema";

export const getLink = defineOperation({
  name: "links.get",
  summary: "Get one short link.",
  permission: "links:read",
  input: linkIdInput,
  output: linkSchema,
  run: async ({ db }, { id }) => presentLink(await findLink(db, id)),
});
