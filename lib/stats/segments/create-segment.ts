import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite, ownedBy } from "@/lib/sites/find-site";
import { segmentCreated } from "../audit-actions";
import { presentSegment, segmentFields, segmentSchema, storableFilters } from "./segment";

export const MAX_SEGMENTS = 500;

export const createSegment = defineOperation({
  name: "segments.create",
  summary: "Save filters under a name.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: segmentFields.partial({ type: true }).extend({ domain: z.string() }),
  output: segmentSchema,
  async run({ db, caller, audit }, { domain, name, type, filters }) {
    const site = await findSite({ db, caller }, domain);
    if ((await db.segment.count({ where: { siteId: site.id } })) >= MAX_SEGMENTS) {
      throw new AppError("invalid", `A site has at most ${MAX_SEGMENTS} segments.`);
    }
    const ownerId = type === "personal" ? caller.userId : null;
    const data = { ...ownedBy(site), name, ownerId, filters: await storableFilters(db, site, filters) };
    const segment = await db.segment.create({ data });
    audit(segmentCreated, { target: { id: String(segment.id), label: name }, metadata: site });
    return presentSegment(segment);
  },
});
