import { z } from "zod";
import { findCallingKey } from "@/lib/organizations/api-keys/create-api-key";
import { issueApiKey, PLUGIN_TOKEN_START } from "@/lib/organizations/issue-api-key";
import { AppError } from "@/lib/platform/errors";
import { callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { findSite } from "@/lib/sites/find-site";

const SCOPES = ["sites:read", "sites:write"] as const;

export const createPluginToken = defineOperation({
  name: "plugin_tokens.create",
  summary:
    "Create a token for Plausible's WordPress plugin. It is returned this once, and is listed and revoked as an API key.",
  permission: "keys:write",
  grantsAccess: true,
  sudo: true,
  input: z.object({ domain: z.string(), name: labelSchema(100).default("WordPress") }),
  output: z.object({ id: z.uuid(), name: z.string(), token: z.string() }),
  async run(context, { domain, name }) {
    const { db, caller } = context;
    const site = await findSite(context, domain);
    const beyond = SCOPES.find((scope) => !callerCan(caller, scope));
    if (beyond) throw new AppError("forbidden", `You cannot grant ${beyond}, which you do not have.`);
    // A token made by a key never outlives it.
    const parent = await findCallingKey(db, caller);
    const owners = { organizationId: caller.organizationId, creatorId: caller.userId, siteId: site.id };
    const fields = { ...owners, name, scopes: [...SCOPES], parentId: parent?.id, expiresAt: parent?.expiresAt };
    const { key, secret } = await issueApiKey(context, fields, PLUGIN_TOKEN_START);
    return { id: key.id, name, token: secret };
  },
});
