import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { visitorExported } from "./audit-actions";
import { findVisitor, visitorIdInput } from "./find-visitor";
import { loadTimeline, timelineEntrySchema } from "./timeline";
import { presentVisitor, visitorSchema } from "./visitor-schema";

const MAX_ENTRIES = 100_000;

export const exportVisitor = defineOperation({
  name: "visitors.export",
  summary: "Everything that is held about one person.",
  permission: "visitors:read",
  input: visitorIdInput,
  output: z.object({
    visitor: visitorSchema,
    identifiers: z.array(z.object({ kind: z.string(), value: z.string() })),
    ad_signals: z.unknown(),
    merges: z.array(visitorSchema.extend({ cause: z.string().nullable(), merged_at: z.iso.datetime().optional() })),
    timeline: z.array(timelineEntrySchema),
    timeline_is_complete: z.boolean(),
  }),
  async orchestrate({ transact }, { id }) {
    const { visitor, identifiers, merged } = await transact(async ({ db, audit }) => {
      const found = await findVisitor(db, id);
      audit(visitorExported, { target: { id: found.id }, metadata: {} });
      return {
        visitor: found,
        identifiers: await db.visitorIdentifier.findMany({ where: { visitorId: found.id } }),
        merged: await db.visitor.findMany({ where: { mergedIntoId: found.id } }),
      };
    });
    const timeline = await loadTimeline(transact, visitor, MAX_ENTRIES);
    return {
      visitor: presentVisitor(visitor),
      identifiers,
      ad_signals: visitor.adSignals,
      merges: merged.map((duplicate) => ({
        ...presentVisitor(duplicate),
        cause: duplicate.mergeCause,
        merged_at: duplicate.mergedAt?.toISOString(),
      })),
      timeline,
      timeline_is_complete: timeline.length < MAX_ENTRIES,
    };
  },
});
