import { z } from "zod";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { flagInput, searchInput } from "@/lib/platform/operations/query-input";
import { LinkType } from "@/lib/platform/prisma/enums";
import { countClicks } from "./click-queries";
import { conversionTotalsSchema, groupConversions, totalsOf } from "./link-conversions";
import { hostOfSite, siteIdInput } from "./link-filter";
import { linkSchema, presentLink } from "./link-schema";
import { LINK_SORTS, rankLinks } from "./rank-links";

/** The list is worth more than its counts, so it does not wait long for a slow or frozen ClickHouse. */
const CLICKS_WAIT_MS = 3000;

export const listLinks = defineOperation({
  name: "links.list",
  summary: "List or search short links, with their clicks, leads and revenue.",
  permission: "links:read",
  input: pageInput.extend({
    search: searchInput.describe("Part of a key, destination or title."),
    tag: z.string().optional(),
    domain: z.string().optional(),
    site_id: siteIdInput,
    link_type: z.enum(LinkType).optional(),
    external_id: z.string().optional(),
    archived: flagInput.default(false),
    sort: z.enum(LINK_SORTS).default("newest"),
  }),
  output: pageSchema(
    linkSchema.extend({
      total_clicks: z.number().nullable().describe("Null while ClickHouse is down."),
      ...conversionTotalsSchema.shape,
    }),
  ),
  async orchestrate({ transact, caller }, { limit, cursor, sort, site_id, ...asked }) {
    const filter = { ...asked, leadsTo: await hostOfSite({ transact, caller }, site_id) };
    const links = await rankLinks(transact, caller.organizationId, filter, { sort, cursor, take: limit + 1 });
    const ids = links.map(({ id }) => id);
    const conversions = await transact(({ db }) => groupConversions(db, ids, "linkId"));
    const clicks = (await waitAtMost(CLICKS_WAIT_MS, countClicks(links)).catch(() => null)) ?? null;
    return toPage(
      links,
      limit,
      ({ id }) => id,
      (link) => ({
        ...presentLink(link),
        total_clicks: clicks && (clicks.get(link.id) ?? 0),
        ...totalsOf(conversions.filter(({ key }) => key === link.id)),
      }),
    );
  },
});
