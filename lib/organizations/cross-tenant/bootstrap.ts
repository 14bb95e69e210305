import { z } from "zod";
import { createUser } from "@/lib/accounts/cross-tenant/create-user";
import { emailSchema } from "@/lib/accounts/email-address";
import { hashPassword, lenientPassword } from "@/lib/platform/crypto/password-hash";
import { parseOrRefuse } from "@/lib/platform/errors";
import { ALL_SCOPES, NO_ORIGIN, SYSTEM_ACTOR } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { labelSchema } from "@/lib/platform/text/user-text";
import { foundOrganization } from "../found-organization";
import { issueApiKey } from "../issue-api-key";

export interface Bootstrapped {
  user_id: string;
  organization_id: string;
  slug: string;
  api_key: string;
}

const bootstrapSchema = z.object({
  email: emailSchema,
  password: lenientPassword,
  org: labelSchema(100),
});

/** A new user whose address the operator vouches for, an organization that they own, and a key of all scopes. */
export async function bootstrap(input: z.input<typeof bootstrapSchema>): Promise<Bootstrapped> {
  const { email, password, org } = parseOrRefuse(bootstrapSchema, input);
  const by = { actor: SYSTEM_ACTOR, origin: NO_ORIGIN };
  const name = email.slice(0, email.indexOf("@"));
  const user = await createUser(
    { email, name, passwordHash: await hashPassword(password), emailVerified: true },
    NO_ORIGIN,
  );
  const { id: organizationId, slug } = await foundOrganization(org, user.id, by);
  const transact = transactor({ organizationId }, by);
  const { secret } = await transact((unit) =>
    issueApiKey(unit, { organizationId, creatorId: user.id, name: "Bootstrap", scopes: [ALL_SCOPES] }),
  );
  return { user_id: user.id, organization_id: organizationId, slug, api_key: secret };
}
