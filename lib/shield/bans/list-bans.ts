import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import { containing, searchInput } from "@/lib/platform/operations/query-input";
import { findShield } from "../shield-of";
import { activeBans, banSchema, presentBan } from "./ban-schema";

export const listBans = defineOperation({
  name: "bans.list",
  summary: "List a site's bans, newest first, each with its evidence.",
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
    const inState = { active: activeBans(), ended: { NOT: activeBans() }, all: {} }[state];
    const bans = await context.db.ban.findMany({
      where: {
        ...inState,
        siteId: shield.siteId,
        id: { lt: cursor },
        address: search ? containing(search) : undefined,
      },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    return toPage(
      bans,
      limit,
      ({ id }) => id,
      (ban) => presentBan(ban, shield),
    );
  },
});
