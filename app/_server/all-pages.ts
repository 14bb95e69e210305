import type { Page } from "@/lib/platform/operations/paging";

/** For lists that are short in practice, such as a team, but that the API pages all the same. */
export async function allPages<Item>(
  load: (page: { limit: number; cursor?: string }) => Promise<Page<Item>>,
): Promise<Item[]> {
  const items: Item[] = [];
  let cursor: string | undefined;
  do {
    const page = await load({ limit: 200, cursor });
    items.push(...page.data);
    cursor = page.next_cursor ?? undefined;
  } while (cursor);
  return items;
}
