import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "./find-site";
import { presentSite, siteSchema } from "./site-schema";

export const getSite = defineOperation({
  name: "sites.get",
  summary: "Get one site.",
  permission: "sites:read",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: siteSchema,
  run: async (context, { domain }) => presentSite(await findSite(context, domain)),
});
