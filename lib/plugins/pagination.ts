import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { limitInput } from "@/lib/platform/operations/paging";
import { cursorInput, type cursorMetaSchema } from "@/lib/platform/operations/two-way-paging";

export const BASE_PATH = "/api/plugins/v1";

export function pagingInput<Id extends z.ZodType>(id: Id): ReturnType<typeof cursorInput<Id>> {
  return { ...cursorInput(id), limit: limitInput(10, 1000) };
}

const linkSchema = z.object({ url: z.string() }).optional();

export const metaSchema = z.object({
  pagination: z.object({
    has_next_page: z.boolean(),
    has_prev_page: z.boolean(),
    links: z.object({ next: linkSchema, prev: linkSchema }),
  }),
});

export function urlOf(path: string): string {
  return `${settings().BASE_URL}${BASE_PATH}/${path}`;
}

/** Without cursors, the meta of a list that is whole. */
export function metaOf(list: string, cursors?: z.output<typeof cursorMetaSchema>): z.output<typeof metaSchema> {
  function linkTo(side: "after" | "before"): z.output<typeof linkSchema> {
    return cursors?.[side] ? { url: urlOf(`${list}?${side}=${cursors[side]}&limit=${cursors.limit}`) } : undefined;
  }
  const [next, prev] = [linkTo("after"), linkTo("before")];
  return { pagination: { has_next_page: Boolean(next), has_prev_page: Boolean(prev), links: { next, prev } } };
}
