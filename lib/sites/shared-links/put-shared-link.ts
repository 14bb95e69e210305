import { z } from "zod";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { SharedLink, Site } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { sharedLinkCreated } from "../audit-actions";
import { findSite, lockSite, ownedBy } from "../find-site";
import { shareUrl } from "./share-url";

export async function findOrCreateSharedLink(
  { db, audit }: UnitOfWork,
  site: Site,
  name: string,
  passwordHash: string | null = null,
): Promise<SharedLink> {
  await lockSite(db, site);
  const existing = await db.sharedLink.findFirst({ where: { siteId: site.id, name } });
  if (existing) return existing;
  const link = await db.sharedLink.create({ data: { ...ownedBy(site), name, passwordHash, slug: randomSecret(16) } });
  audit(sharedLinkCreated, { target: { id: link.id, label: name }, metadata: site });
  return link;
}

export const putSharedLink = defineOperation({
  name: "shared_links.put",
  summary: "Make a link that shows a site's dashboard without signing in, or find the one of that name.",
  permission: "sites:write",
  grantsAccess: true,
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), name: labelSchema(100) }),
  output: z.object({ name: z.string(), url: z.string() }),
  async run(context, { site_id, name }) {
    const site = await findSite(context, site_id);
    const { slug } = await findOrCreateSharedLink(context, site, name);
    return { name, url: shareUrl(site.domain, slug) };
  },
});
