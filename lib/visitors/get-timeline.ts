import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageLimit, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { findVisitor, visitorIdInput } from "./find-visitor";
import { loadTimeline, timelineEntrySchema } from "./timeline";

export const getTimeline = defineOperation({
  name: "visitors.timeline",
  summary: "A visitor's clicks, visits, pageviews and conversions, newest first.",
  permission: "visitors:read",
  input: visitorIdInput.extend({ limit: pageLimit, cursor: z.coerce.number().int().min(0).max(100_000).default(0) }),
  output: pageSchema(timelineEntrySchema),
  async orchestrate({ transact }, { id, limit, cursor: skipped }) {
    const visitor = await transact(({ db }) => findVisitor(db, id));
    const entries = await loadTimeline(transact, visitor, skipped + limit + 1);
    return toPage(
      entries.slice(skipped),
      limit,
      () => String(skipped + limit),
      (entry) => entry,
    );
  },
});
