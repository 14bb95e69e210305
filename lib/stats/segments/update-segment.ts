import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { findSite } from "@/lib/sites/find-site";
import { segmentUpdated } from "../audit-actions";
import { findSegment, presentSegment, requireUnshared, segmentFields, segmentSchema, storableFilters } from "./segment";

export const updateSegment = defineOperation({
  name: "segments.update",
  summary: "Change a segment's name, type or filters.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: segmentFields.partial().extend({ domain: z.string(), id: serialIdSchema }),
  output: segmentSchema,
  async run({ db, caller, audit }, { domain, id, name, type, filters }) {
    const site = await findSite({ db, caller }, domain);
    await findSegment(db, caller, site, id);
    if (type === "personal") await requireUnshared(db, id);
    const ownerId = type && (type === "personal" ? caller.userId : null);
    const data = { name, ownerId, filters: filters && (await storableFilters(db, site, filters)) };
    const segment = await db.segment.update({ where: { id }, data });
    audit(segmentUpdated, { target: { id: String(id), label: segment.name }, metadata: site });
    return presentSegment(segment);
  },
});
