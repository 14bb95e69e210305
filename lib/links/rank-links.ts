import type { Transact } from "@/lib/platform/operations/unit-of-work";
import { type Link, Prisma } from "@/lib/platform/prisma/client";
import { countAllClicks } from "./click-queries";
import { groupConversions } from "./link-conversions";
import { type LinkFilter, linkCondition } from "./link-filter";

export const LINK_SORTS = ["newest", "oldest", "clicks", "leads", "sales"] as const;

interface Order {
  sort: (typeof LINK_SORTS)[number];
  /** The link after which the page starts. */
  cursor?: string;
  take: number;
}

async function scoresOf(
  transact: Transact,
  organizationId: string,
  sort: "clicks" | "leads" | "sales",
): Promise<Map<string, number>> {
  if (sort === "clicks") return countAllClicks(organizationId);
  const scores = new Map<string, number>();
  for (const group of await transact(({ db }) => groupConversions(db, undefined, "linkId"))) {
    if (group.key) scores.set(group.key, (scores.get(group.key) ?? 0) + group[sort]);
  }
  return scores;
}

function byAge(condition: Prisma.Sql, { sort, cursor }: Order): Prisma.Sql {
  const [beyond, direction] = (sort === "newest" ? ["<", "DESC"] : [">", "ASC"]).map(Prisma.raw);
  const afterCursor = cursor ? Prisma.sql`AND id ${beyond} ${cursor}::uuid` : Prisma.empty;
  return Prisma.sql`SELECT id FROM "Link" WHERE ${condition} ${afterCursor} ORDER BY id ${direction}`;
}

function byScore(condition: Prisma.Sql, { sort, cursor }: Order, scores: Map<string, number>): Prisma.Sql {
  const imported = Prisma.raw(sort === "clicks" ? `"importedClicks"` : "0");
  const scoreAtCursor = Prisma.sql`(SELECT ${imported} + ${scores.get(cursor ?? "") ?? 0}::bigint FROM "Link" WHERE id = ${cursor}::uuid)`;
  const score = Prisma.sql`${imported} + coalesce(counted, 0)`;
  return Prisma.sql`
    SELECT id FROM "Link"
    LEFT JOIN unnest(${[...scores.keys()]}::uuid[], ${[...scores.values()]}::bigint[]) AS score (id, counted) USING (id)
    WHERE ${condition} ${cursor ? Prisma.sql`AND (${score}, id) < (${scoreAtCursor}, ${cursor}::uuid)` : Prisma.empty}
    ORDER BY ${score} DESC, id DESC`;
}

/** One page of the links that pass a filter. */
export async function rankLinks(
  transact: Transact,
  organizationId: string,
  filter: LinkFilter,
  order: Order,
): Promise<Link[]> {
  const { sort, take } = order;
  const condition = Prisma.sql`"organizationId" = ${organizationId}::uuid AND ${linkCondition(filter)}`;
  const ordered =
    sort === "newest" || sort === "oldest"
      ? byAge(condition, order)
      : byScore(condition, order, await scoresOf(transact, organizationId, sort));
  return transact(async ({ db }) => {
    const ids = (await db.$queryRaw<{ id: string }[]>`${ordered} LIMIT ${take}`).map(({ id }) => id);
    const links = await db.link.findMany({ where: { id: { in: ids } } });
    return links.sort((a, b) => ids.indexOf(a.id) - ids.indexOf(b.id));
  });
}
