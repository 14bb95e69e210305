import { z } from "zod";
import { AppError, fieldError } from "@/lib/platform/errors";
import { ALL_SCOPES, type Caller, callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { PERMISSIONS, type Permission } from "@/lib/platform/operations/permissions";
import { timeInput } from "@/lib/platform/operations/time-input";
import type { ApiKey, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { labelSchema } from "@/lib/platform/text/user-text";
import { findSite } from "@/lib/sites/find-site";
import { issueApiKey } from "../issue-api-key";
import { lockOrganization } from "../members/authority";
import { apiKeySchema, presentApiKey, WITH_OWNERS } from "./api-key-schema";

function mayGrant(caller: Caller, scope: Permission | typeof ALL_SCOPES): boolean {
  return scope === ALL_SCOPES ? !caller.key || caller.key.scopes.includes(ALL_SCOPES) : callerCan(caller, scope);
}

/** Under the organization's lock, so that a key which is being revoked with its descendants cannot add another. */
export async function findCallingKey(db: Transaction, { key, actor, organizationId }: Caller): Promise<ApiKey | null> {
  if (!key || !actor.id) return null;
  await lockOrganization(db, organizationId);
  const parent = await db.apiKey.findUnique({ where: { id: actor.id } });
  if (parent?.revokedAt) throw new AppError("unauthorized", "The API key has been revoked.");
  return parent;
}

/** A key made by a key never outlives it. */
function cappedExpiry(parent: ApiKey | null, wanted: Date | null): Date | null {
  const limit = parent?.expiresAt;
  return limit && (!wanted || wanted > limit) ? limit : wanted;
}

async function findNamedSite(context: { db: Transaction; caller: Caller }, names: string[]): Promise<Site | undefined> {
  const sites: Site[] = [];
  for (const name of names) {
    const byId = z.uuid().safeParse(name).success && (await context.db.site.findUnique({ where: { id: name } }));
    sites.push(byId || (await findSite(context, name)));
  }
  if (new Set(sites.map(({ id }) => id)).size > 1) {
    throw fieldError("invalid", "site_id", "site and site_id name different sites.");
  }
  return sites[0];
}

const siteName = z.string().min(1, "Name a site, or leave this out for a key of all sites").max(300).nullish();

export const createApiKey = defineOperation({
  name: "api_keys.create",
  summary: "Create an API key that is no stronger than you are. Its secret is returned this once.",
  permission: "keys:write",
  grantsAccess: true,
  sudo: true,
  input: z.object({
    name: labelSchema(100),
    scopes: z.array(z.enum([ALL_SCOPES, ...PERMISSIONS])).min(1, "Choose at least one scope"),
    site: siteName.describe("Confines the key to the site with this domain."),
    site_id: siteName.describe("The same as `site`."),
    expires_at: timeInput.refine((time) => new Date(time) > new Date(), "Must be in the future").nullish(),
  }),
  output: apiKeySchema.extend({ key: z.string() }),
  async run(context, { name, scopes, site: domain, site_id, expires_at }) {
    const { db, caller } = context;
    const beyond = scopes.find((scope) => !mayGrant(caller, scope));
    if (beyond) throw new AppError("forbidden", `You cannot grant ${beyond}, which you do not have.`);
    const site = await findNamedSite(
      context,
      [domain, site_id].filter((given) => typeof given === "string"),
    );
    const parent = await findCallingKey(db, caller);
    const { key, secret } = await issueApiKey(context, {
      organizationId: caller.organizationId,
      creatorId: caller.userId,
      name,
      scopes: [...new Set(scopes)],
      siteId: site?.id,
      parentId: parent?.id,
      expiresAt: cappedExpiry(parent, expires_at ? new Date(expires_at) : null),
    });
    const created = await db.apiKey.findUniqueOrThrow({ where: { id: key.id }, include: WITH_OWNERS });
    return { ...presentApiKey(created), key: secret };
  },
});
