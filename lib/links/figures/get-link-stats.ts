import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { Prisma } from "@/lib/platform/prisma/client";
import { findLink } from "../find-link";
import { hostOfSite, linkCondition, siteIdInput } from "../link-filter";
import { storedLink } from "../link-schema";
import { computeFigures } from "./compute-figures";
import { figuresInput, figuresSchema } from "./figures-schema";

export const getLinkStats = defineOperation({
  name: "links.stats",
  summary: "A link's clicks, leads, sales and revenue, by day, referrer, country, device and A/B destination.",
  permission: "links:read",
  input: figuresInput.extend({ id: z.uuid() }),
  output: figuresSchema,
  async orchestrate({ transact }, { id, ...question }) {
    const { organizationId, importedClicks, variants } = storedLink(await transact(({ db }) => findLink(db, id)));
    return computeFigures(transact, { organizationId, linkIds: [id], importedClicks, variants }, question);
  },
});

export const getAllLinksStats = defineOperation({
  name: "links.stats_of_all",
  summary: "The same figures over all links, or those of a tag, a domain or a site. Archived links count too.",
  permission: "links:read",
  input: figuresInput.extend({ tag: z.string().optional(), domain: z.string().optional(), site_id: siteIdInput }),
  output: figuresSchema,
  async orchestrate({ transact, caller }, { tag, domain, site_id, ...question }) {
    const { organizationId } = caller;
    const leadsTo = await hostOfSite({ transact, caller }, site_id);
    const ids = tag || domain || leadsTo ? Prisma.sql`coalesce(array_agg(id::text), '{}')` : Prisma.sql`NULL::text[]`;
    const [found] = await transact(
      ({ db }) => db.$queryRaw<{ ids: string[] | null; imported: number }[]>`
        SELECT ${ids} AS ids, coalesce(sum("importedClicks"), 0)::float8 AS imported
        FROM "Link" WHERE ${linkCondition({ tag, domain: domain || undefined, leadsTo })}`,
    );
    const links = { organizationId, linkIds: found?.ids ?? undefined, importedClicks: found?.imported ?? 0 };
    return computeFigures(transact, links, question);
  },
});
