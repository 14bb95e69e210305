import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { pageSchema, toPage } from "@/lib/platform/operations/paging";
import { findSite } from "@/lib/sites/find-site";
import { MAX_SEGMENTS } from "./create-segment";
import { presentSegment, segmentSchema, visibleTo } from "./segment";

export const listSegments = defineOperation({
  name: "segments.list",
  summary: "List a site's segments and your personal ones, newest first.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    limit: z.coerce.number().int().min(1).max(MAX_SEGMENTS).default(MAX_SEGMENTS),
    cursor: serialIdSchema.optional(),
  }),
  output: pageSchema(segmentSchema),
  async run({ db, caller }, { domain, limit, cursor }) {
    const site = await findSite({ db, caller }, domain);
    const where = { ...visibleTo(caller, site), id: { lt: cursor } };
    const rows = await db.segment.findMany({ where, orderBy: { id: "desc" }, take: limit + 1 });
    return toPage(rows, limit, ({ id }) => String(id), presentSegment);
  },
});
