import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { findSite } from "@/lib/sites/find-site";
import { segmentDeleted } from "../audit-actions";
import { findSegment, requireUnshared } from "./segment";

export const deleteSegment = defineOperation({
  name: "segments.delete",
  summary: "Remove a segment.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), id: serialIdSchema }),
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit }, { domain, id }) {
    const site = await findSite({ db, caller }, domain);
    const { name } = await findSegment(db, caller, site, id);
    await requireUnshared(db, id);
    await db.segment.delete({ where: { id } });
    audit(segmentDeleted, { target: { id: String(id), label: name }, metadata: site });
    return { deleted: true as const };
  },
});
