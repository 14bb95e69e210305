import { z } from "zod";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { containing, flagInput, searchInput } from "@/lib/platform/operations/query-input";
import { LinkType } from "@/lib/platform/prisma/enums";
import { countClicks } from "./click-queries";
import { linkSchema, presentLink } from "./link-schema";
import { isSharedHostname } from "./short-url";

/** The list is worth more than its counts, so it does not wait long for a slow or frozen ClickHouse. */
const CLICKS_WAIT_MS = 3000;

export const listLinks = defineOperation({
  name: "links.list",
  summary: "List or search short links, newest first.",
  permission: "links:read",
  input: pageInput.extend({
    search: searchInput.describe("Part of a key, destination or title."),
    tag: z.string().optional(),
    domain: z.string().optional(),
    link_type: z.enum(LinkType).optional(),
    external_id: z.string().optional(),
    archived: flagInput.default(false),
  }),
  output: pageSchema(
    linkSchema.extend({ total_clicks: z.number().nullable().describe("Null while ClickHouse is down.") }),
  ),
  async orchestrate({ transact }, { limit, cursor, search, tag, domain, link_type, external_id, archived }) {
    const links = await transact(({ db }) =>
      db.link.findMany({
        where: {
          id: { lt: cursor },
          archivedAt: archived ? { not: null } : null,
          domain: isSharedHostname(domain) ? "" : domain,
          type: link_type,
          externalId: external_id,
          tags: tag ? { has: tag } : undefined,
          OR: search ? ["key", "url", "title"].map((column) => ({ [column]: containing(search) })) : undefined,
        },
        orderBy: { id: "desc" },
        take: limit + 1,
      }),
    );
    const clicks = (await waitAtMost(CLICKS_WAIT_MS, countClicks(links)).catch(() => null)) ?? null;
    return toPage(
      links,
      limit,
      ({ id }) => id,
      (link) => ({ ...presentLink(link), total_clicks: clicks && (clicks.get(link.id) ?? 0) }),
    );
  },
});
