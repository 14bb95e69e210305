import { z } from "zod";
import { hashPassword, lenientPassword } from "@/lib/platform/crypto/password-hash";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { fieldError, notFound } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import type { SharedLink, Site } from "@/lib/platform/prisma/client";
import { labelSchema } from "@/lib/platform/text/user-text";
import { sharedLinkCreated, sharedLinkRevoked, siteVisibilityChanged } from "../audit-actions";
import { findSite, lockSite, ownedBy, siteTarget } from "../find-site";
import { shareUrl } from "./share-url";

const linkSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  url: z.string(),
  has_password: z.boolean(),
  segment_id: z.int().nullable(),
});

const adoptedSlugSchema = z
  .string()
  .trim()
  .overwrite((text) => /[?&]auth=([^&#]*)/.exec(text)?.[1] ?? text)
  .regex(/^[\w-]{16,64}$/, "Enter the old link, or the 16 to 64 characters after auth= in it");

function presentLink(site: Site, { id, name, slug, passwordHash, segmentId }: SharedLink): z.output<typeof linkSchema> {
  return { id, name, url: shareUrl(site.domain, slug), has_password: passwordHash !== null, segment_id: segmentId };
}

export const getSharing = defineOperation({
  name: "sharing.get",
  summary: "Tell whether a site's dashboard is public, and list its shared links.",
  // A link outlasts its reader's membership, so a viewer is not shown any.
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string() }),
  output: z.object({ public: z.boolean(), public_url: z.string(), links: z.array(linkSchema) }),
  async run({ db, caller }, { domain }) {
    const site = await findSite({ db, caller }, domain);
    const links = await db.sharedLink.findMany({ where: { siteId: site.id }, orderBy: { id: "desc" } });
    return {
      public: site.isPublic,
      public_url: shareUrl(site.domain),
      links: links.map((link) => presentLink(site, link)),
    };
  },
});

export const setPublic = defineOperation({
  name: "sharing.set_public",
  summary: "Open a site's dashboard to everybody, or close it again.",
  permission: "sites:write",
  grantsAccess: true,
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), public: z.boolean() }),
  output: z.object({ public: z.boolean() }),
  async run({ db, caller, audit }, { domain, public: isPublic }) {
    const site = await findSite({ db, caller }, domain);
    await db.site.update({ where: { id: site.id }, data: { isPublic } });
    audit(siteVisibilityChanged, { target: siteTarget(site), metadata: { domain: site.domain, public: isPublic } });
    return { public: isPublic };
  },
});

export const createSharedLink = defineOperation({
  name: "shared_links.create",
  summary: "Make a link that shows a site's dashboard without signing in, with or without a password.",
  permission: "sites:write",
  grantsAccess: true,
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    name: labelSchema(100),
    password: lenientPassword.nullish(),
    segment_id: serialIdSchema.nullish().describe("Limits readers to this segment of the site."),
    auth: adoptedSlugSchema.nullish().describe("The auth value of a link from Plausible, which then keeps working."),
  }),
  output: linkSchema,
  async orchestrate({ transact, caller }, { domain, name, password, segment_id: segmentId = null, auth }) {
    const passwordHash = password ? await hashPassword(password) : null;
    return transact(async ({ db, audit }) => {
      const site = await findSite({ db, caller }, domain);
      await lockSite(db, site);
      if ((await db.sharedLink.count({ where: { siteId: site.id, name } })) > 0) {
        throw fieldError("conflict", "name", `Another link is already named ${name}.`);
      }
      if (auth && (await db.sharedLink.count({ where: { siteId: site.id, slug: auth } })) > 0) {
        throw fieldError("conflict", "auth", "Another link of this site already has this auth value.");
      }
      if (
        segmentId !== null &&
        (await db.segment.count({ where: { id: segmentId, siteId: site.id, ownerId: null } })) === 0
      ) {
        throw fieldError("invalid", "segment_id", "Choose a segment of this site that is not personal.");
      }
      const link = await db.sharedLink.create({
        data: { ...ownedBy(site), name, passwordHash, segmentId, slug: auth ?? randomSecret(16) },
      });
      audit(sharedLinkCreated, { target: { id: link.id, label: name }, metadata: site });
      return presentLink(site, link);
    });
  },
});

export const revokeSharedLink = defineOperation({
  name: "shared_links.revoke",
  summary: "Remove a shared link. It stops working at once, in open pages too.",
  permission: "sites:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), id: z.uuid() }),
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit }, { domain, id }) {
    const site = await findSite({ db, caller }, domain);
    const link = await db.sharedLink.findUnique({ where: { id, siteId: site.id } });
    if (!link) throw notFound("Shared link");
    await db.sharedLink.delete({ where: { id } });
    audit(sharedLinkRevoked, { target: { id, label: link.name }, metadata: site });
    return { deleted: true as const };
  },
});
