import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findVisitor, visitorIdInput } from "./find-visitor";
import { DIRECT, presentTouches, touchSchema } from "./timeline";

const LONGEST_PATH = 1000;

export const getAttributionPath = defineOperation({
  name: "visitors.attribution",
  summary: "How each of a visitor's visits began, oldest first, with their first and last known source.",
  permission: "visitors:read",
  input: visitorIdInput,
  output: z.object({
    visitor_id: z.uuid(),
    attribution_path: z.array(touchSchema),
    first_source: touchSchema.nullable(),
    last_source: touchSchema.nullable(),
  }),
  async run({ db }, { id }) {
    const { id: visitorId } = await findVisitor(db, id);
    const oldestFirst = { orderBy: { occurredAt: "asc" } } as const;
    const path = await presentTouches(
      db,
      await db.touch.findMany({ ...oldestFirst, where: { visitorId }, take: -LONGEST_PATH }),
    );
    const [first] = await presentTouches(
      db,
      await db.touch.findMany({ ...oldestFirst, where: { visitorId, source: { not: null } }, take: 1 }),
    );
    return {
      visitor_id: visitorId,
      attribution_path: path,
      first_source: first ?? path[0] ?? null,
      last_source: path.findLast(({ source }) => source !== DIRECT) ?? first ?? path.at(-1) ?? null,
    };
  },
});
