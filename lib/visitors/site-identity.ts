import { z } from "zod";
import { decrypt, encrypt, randomSecret } from "@/lib/platform/crypto/secrets";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { SiteIdentity } from "@/lib/platform/prisma/client";
import { domainSchema } from "@/lib/sites/domain";
import { findSite } from "@/lib/sites/find-site";
import { siteIdentityChanged } from "./audit-actions";

const mode = z.enum(["off", "after_consent", "always"]).describe("Whether the tracker sets a first-party cookie.");
const linkedDomain = domainSchema.max(100).refine((domain) => !domain.includes("/"), "Enter a domain without a path");
const identitySchema = z.object({ mode, linked_domains: z.array(z.string()), signing_secret: z.string().nullable() });

function present(identity: SiteIdentity | null): z.output<typeof identitySchema> {
  if (!identity) return { mode: "off", linked_domains: [], signing_secret: null };
  return {
    mode: identity.needsConsent ? "after_consent" : "always",
    linked_domains: identity.linkedDomains,
    signing_secret: decrypt(identity.signingSecret, identity.siteId),
  };
}

export const getSiteIdentity = defineOperation({
  name: "sites.identity.get",
  summary: "Whether a site recognises returning visitors, and the secret that signs its identify calls.",
  permission: "sites:write",
  input: z.object({ domain: z.string() }),
  output: identitySchema,
  async run(context, { domain }) {
    const { id: siteId } = await findSite(context, domain);
    return present(await context.db.siteIdentity.findUnique({ where: { siteId } }));
  },
});

export const setSiteIdentity = defineOperation({
  name: "sites.identity.set",
  summary: "Switch visitor identity on or off for a site. Switching it off discards the signing secret.",
  permission: "sites:write",
  input: z.object({ domain: z.string(), mode, linked_domains: z.array(linkedDomain).max(20).default([]) }),
  output: identitySchema,
  async run({ db, audit, caller }, input) {
    const { id: siteId, organizationId, domain } = await findSite({ db, caller }, input.domain);
    const before = present(await db.siteIdentity.findUnique({ where: { siteId } }));
    const update = { needsConsent: input.mode === "after_consent", linkedDomains: input.linked_domains };
    const create = { ...update, siteId, organizationId, signingSecret: encrypt(randomSecret(), siteId) };
    if (input.mode === "off") await db.siteIdentity.deleteMany({ where: { siteId } });
    const after = present(
      input.mode === "off" ? null : await db.siteIdentity.upsert({ where: { siteId }, create, update }),
    );
    audit(siteIdentityChanged, { target: { id: siteId, label: domain }, metadata: { before, after } });
    return after;
  },
});
