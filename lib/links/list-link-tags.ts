import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageSchema } from "@/lib/platform/operations/paging";

const tagSchema = z.object({ name: z.string(), links: z.number() });

export const listLinkTags = defineOperation({
  name: "links.tags",
  summary: "List the 200 tags that most links have.",
  permission: "links:read",
  input: z.object({}),
  output: pageSchema(tagSchema),
  run: async ({ db }) => ({
    data: await db.$queryRaw<z.output<typeof tagSchema>[]>`
      SELECT name, count(*)::int AS links FROM (SELECT unnest(tags) AS name FROM "Link") AS tag
      GROUP BY name ORDER BY links DESC, name LIMIT 200`,
    next_cursor: null,
  }),
});
