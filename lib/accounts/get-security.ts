import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";

const securitySchema = z.object({
  has_password: z.boolean(),
  has_totp: z.boolean(),
  backup_codes_left: z.number(),
  passkeys: z.array(
    z.object({
      id: z.uuid(),
      name: z.string(),
      created_at: z.iso.datetime(),
      last_used_at: z.iso.datetime().nullable(),
    }),
  ),
  identities: z.array(z.object({ provider: z.string(), email: z.string().nullable() })),
});

export type SecurityView = z.output<typeof securitySchema>;

export const getSecurity = defineUserOperation({
  name: "account.security",
  summary: "List the ways in which you can sign in.",
  input: z.object({}),
  output: securitySchema,
  run: async ({ db }) => ({
    has_password: (await db.password.count()) > 0,
    has_totp: (await db.totp.count({ where: { enabledAt: { not: null } } })) > 0,
    backup_codes_left: await db.backupCode.count(),
    passkeys: (await db.passkey.findMany({ orderBy: { id: "asc" } })).map(({ id, name, createdAt, lastUsedAt }) => ({
      id,
      name,
      created_at: createdAt.toISOString(),
      last_used_at: lastUsedAt?.toISOString() ?? null,
    })),
    identities: await db.identity.findMany(),
  }),
});
