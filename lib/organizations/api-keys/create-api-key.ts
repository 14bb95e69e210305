import { z } from "zod";
import { AppError, notFound } from "@/lib/platform/errors";
import { ALL_SCOPES, type Caller, callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { PERMISSIONS, type Permission } from "@/lib/platform/operations/permissions";
import { timeInput } from "@/lib/platform/operations/time-input";
import type { Transaction } from "@/lib/platform/stores/pools";
import { labelSchema } from "@/lib/platform/text/user-text";
import { issueApiKey } from "../issue-api-key";
import { apiKeySchema, presentApiKey, WITH_OWNERS } from "./api-key-schema";

function mayGrant(caller: Caller, scope: Permission | typeof ALL_SCOPES): boolean {
  return scope === ALL_SCOPES ? !caller.key || caller.key.scopes.includes(ALL_SCOPES) : callerCan(caller, scope);
}

/** A key made by a key never outlives it. */
async function cappedExpiry(db: Transaction, caller: Caller, wanted: Date | null): Promise<Date | null> {
  const parentId = caller.key && caller.actor.id;
  const limit = parentId ? (await db.apiKey.findUnique({ where: { id: parentId } }))?.expiresAt : null;
  return limit && (!wanted || wanted > limit) ? limit : wanted;
}

export const createApiKey = defineOperation({
  name: "api_keys.create",
  summary: "Create an API key that is no stronger than you are. Its secret is returned this once.",
  permission: "keys:write",
  sudo: true,
  input: z.object({
    name: labelSchema(100),
    scopes: z.array(z.enum([ALL_SCOPES, ...PERMISSIONS])).min(1, "Choose at least one scope"),
    site: z.string().max(300).nullish().describe("Confines the key to the site with this domain."),
    expires_at: timeInput.refine((time) => new Date(time) > new Date(), "Must be in the future").nullish(),
  }),
  output: apiKeySchema.extend({ key: z.string() }),
  async run(context, { name, scopes, site: domain, expires_at }) {
    const { db, caller } = context;
    const beyond = scopes.find((scope) => !mayGrant(caller, scope));
    if (beyond) throw new AppError("forbidden", `You cannot grant ${beyond}, which you do not have.`);
    const site = domain ? await db.site.findFirst({ where: { domain } }) : undefined;
    if (site === null) throw notFound("Site");
    const { key, secret } = await issueApiKey(context, {
      organizationId: caller.organizationId,
      creatorId: caller.userId,
      name,
      scopes: [...new Set(scopes)],
      siteId: site?.id,
      expiresAt: await cappedExpiry(db, caller, expires_at ? new Date(expires_at) : null),
    });
    const created = await db.apiKey.findUniqueOrThrow({ where: { id: key.id }, include: WITH_OWNERS });
    return { ...presentApiKey(created), key: secret };
  },
});
