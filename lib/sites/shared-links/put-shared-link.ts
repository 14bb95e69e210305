import { z } from "zod";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { sharedLinkCreated } from "../audit-actions";
import { findSite, lockSite, ownedBy } from "../find-site";
import { shareUrl } from "./share-url";

export const putSharedLink = defineOperation({
  name: "shared_links.put",
  summary: "Make a link that shows a site's dashboard without signing in, or find the one of that name.",
  permission: "sites:write",
  grantsAccess: true,
  allowsSiteKeys: true,
  input: z.object({ site_id: z.string(), name: labelSchema(100) }),
  output: z.object({ name: z.string(), url: z.string() }),
  async run({ db, caller, audit }, { site_id, name }) {
    const site = await findSite({ db, caller }, site_id);
    await lockSite(db, site);
    let link = await db.sharedLink.findFirst({ where: { siteId: site.id, name } });
    if (!link) {
      link = await db.sharedLink.create({ data: { ...ownedBy(site), name, slug: randomSecret(16) } });
      audit(sharedLinkCreated, { target: { id: link.id, label: name }, metadata: site });
    }
    return { name, url: shareUrl(site.domain, link.slug) };
  },
});
