import { z } from "zod";
import type { Caller } from "@/lib/platform/operations/caller";
import { roleCan } from "@/lib/platform/operations/permissions";
import type { Prisma } from "@/lib/platform/prisma/client";

export const apiKeySchema = z.object({
  id: z.uuid(),
  name: z.string(),
  prefix: z.string(),
  scopes: z.array(z.string()),
  site: z.string().nullable().describe("The domain of the one site that the key is confined to."),
  creator_email: z.string(),
  parent_id: z.uuid().nullable().describe("The key that made this one."),
  created_at: z.iso.datetime(),
  expires_at: z.iso.datetime().nullable(),
  last_used_at: z.iso.datetime().nullable(),
});

export type ApiKeyView = z.output<typeof apiKeySchema>;

export const WITH_OWNERS = { site: true, creator: { include: { user: true } } } as const;

export function presentApiKey(key: Prisma.ApiKeyGetPayload<{ include: typeof WITH_OWNERS }>): ApiKeyView {
  return {
    id: key.id,
    name: key.name,
    prefix: key.prefix,
    scopes: key.scopes,
    site: key.site?.domain ?? null,
    creator_email: key.creator.user.email,
    parent_id: key.parentId,
    created_at: key.createdAt.toISOString(),
    expires_at: key.expiresAt?.toISOString() ?? null,
    last_used_at: key.lastUsedAt?.toISOString() ?? null,
  };
}

/** Admins and owners look after every key; a member, after their own. */
export function keysInCareOf({ role, userId }: Caller): Pick<Prisma.ApiKeyWhereInput, "revokedAt" | "creatorId"> {
  return { revokedAt: null, creatorId: roleCan(role, "members:write") ? undefined : userId };
}
