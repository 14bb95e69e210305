import { z } from "zod";
import { activeBans, effectiveBans } from "@/lib/ban-list/effective-bans";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { containing, searchInput } from "@/lib/platform/operations/query-input";
import { findShield } from "../shield-of";
import { banSchema, presentBan } from "./ban-schema";
import { appliesTo } from "./bans-on-site";

export const listBans = defineOperation({
  name: "bans.list",
  summary: "List a site's bans, and those for all sites, newest first, each with its evidence.",
  permission: "shield:read",
  allowsSiteKeys: true,
  input: pageInput.extend({
    domain: z.string(),
    state: z.enum(["active", "ended", "all"]).default("active"),
    search: searchInput.describe("Part of an address."),
  }),
  output: pageSchema(banSchema),
  async run(context, { domain, state, search, limit, cursor }) {
    const shield = await findShield(context, domain);
    // A ban that Cloudflare has refused to let go of still keeps someone out.
    const active = { OR: [activeBans(), { liftProblem: { not: null } }] };
    const inState = { active, ended: { NOT: active }, all: {} }[state];
    const bans = await context.db.ban.findMany({
      where: {
        AND: [inState, { OR: [{ siteId: shield.siteId }, { ...effectiveBans(), allSites: true }] }],
        id: { lt: cursor },
        address: search ? containing(search) : undefined,
      },
      include: { site: { select: { domain: true } } },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    const page = toPage(
      bans,
      limit,
      ({ id }) => id,
      (ban) => ban,
    );
    const data = page.data.filter(appliesTo(shield)).map((ban) => {
      // The evidence is another site's log, which this key may not read.
      const isHidden = context.caller.key?.siteId && ban.siteId !== shield.siteId;
      return isHidden ? presentBan({ ...ban, evidence: [] }, shield, "*") : presentBan(ban, shield, ban.site.domain);
    });
    return { ...page, data };
  },
});
