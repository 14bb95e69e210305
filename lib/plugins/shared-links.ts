import { z } from "zod";
import { hashPassword, lenientPassword } from "@/lib/platform/crypto/password-hash";
import { notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { cursorPage } from "@/lib/platform/operations/two-way-paging";
import type { SharedLink, Site } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { findOrCreateSharedLink } from "@/lib/sites/shared-links/put-shared-link";
import { shareUrl } from "@/lib/sites/shared-links/share-url";
import { metaOf, metaSchema, pagingInput } from "./pagination";
import { findPluginSite, onPluginSite } from "./plugin-site";

const linkSchema = z.object({
  shared_link: z.object({ id: z.int(), name: z.string(), href: z.string(), password_protected: z.boolean() }),
});

/** The plugin's client takes ids for integers. This is the random end of the link's own id. */
function numberOf({ id }: Pick<SharedLink, "id">): number {
  return Number.parseInt(id.slice(-12), 16);
}

function presentLink({ domain }: Site, link: SharedLink): z.output<typeof linkSchema> {
  const { name, slug, passwordHash } = link;
  return {
    shared_link: { id: numberOf(link), name, href: shareUrl(domain, slug), password_protected: passwordHash !== null },
  };
}

export const listSharedLinks = defineOperation({
  name: "plugins.list_shared_links",
  summary: "List the site's shared links, newest first.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend(pagingInput(z.uuid())),
  output: z.object({ shared_links: z.array(linkSchema), meta: metaSchema }),
  async run(context, { site_id, ...paging }) {
    const site = await findPluginSite(context, site_id);
    const { rows, meta } = await cursorPage(paging, ({ where, ...selection }) =>
      context.db.sharedLink.findMany({ ...selection, where: { ...where, siteId: site.id } }),
    );
    return { shared_links: rows.map((link) => presentLink(site, link)), meta: metaOf("shared_links", meta) };
  },
});

export const getSharedLink = defineOperation({
  name: "plugins.get_shared_link",
  summary: "Get one shared link.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({ id: z.coerce.number().int() }),
  output: linkSchema,
  async run(context, { site_id, id }) {
    const site = await findPluginSite(context, site_id);
    const links = await context.db.sharedLink.findMany({ where: { siteId: site.id } });
    const link = links.find((candidate) => numberOf(candidate) === id);
    if (!link) throw notFound("Shared link");
    return presentLink(site, link);
  },
});

export const putSharedLink = defineOperation({
  name: "plugins.put_shared_link",
  summary: "Find the shared link of a name, or add it.",
  permission: "sites:write",
  allowsSiteKeys: true,
  allowsGuests: false,
  input: onPluginSite.extend({
    shared_link: z
      .object({
        name: labelSchema(100),
        password: lenientPassword.nullish(),
        password_protected: z.boolean().optional(),
      })
      .refine(
        ({ password, password_protected }) => password || !password_protected,
        "A protected link needs a password",
      ),
  }),
  output: linkSchema,
  async orchestrate({ transact, caller }, { site_id, shared_link: { name, password } }) {
    const passwordHash = password ? await hashPassword(password) : null;
    return transact(async (unit) => {
      const site = await findPluginSite({ db: unit.db, caller }, site_id);
      return presentLink(site, await findOrCreateSharedLink(unit, site, name, passwordHash));
    });
  },
});
