import { z } from "zod";
import { countSignInFrom } from "@/lib/accounts/cross-tenant/count-attempt";
import { emailSchema } from "@/lib/accounts/email-address";
import { answersTo } from "@/lib/organizations/slugs";
import { fieldError, parseOrRefuse } from "@/lib/platform/errors";
import { requireSudo } from "@/lib/platform/operations/authorize";
import type { Origin, SignedInUser } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { providerIdOf } from "../issuer-client";
import { findIssuer, findIssuerOfAddress } from "./find-issuer";

const requestSchema = z.object({ email: emailSchema, organization: z.string().optional() });

/** The provider for an address, or for an organization that the signed-in person belongs to. */
export async function routeSignIn(input: unknown, user: SignedInUser | null, origin: Origin): Promise<string> {
  const { email, organization } = parseOrRefuse(requestSchema, input);
  await countSignInFrom(origin);
  const connection =
    user && organization
      ? await findIssuer({ ...answersTo(organization), memberships: { some: { userId: user.userId } } })
      : await findIssuerOfAddress(email);
  if (!connection)
    throw fieldError("not_found", "email", "No organization has set up single sign-on for this address.");

  const provider = providerIdOf(connection.organizationId);
  if (user && !user.session.confinedTo) {
    const where = { userId: user.userId, provider, subject: { startsWith: `${connection.issuer} ` } };
    const isConnected = (await crossTenantDatabase().identity.count({ where })) > 0;
    if (!isConnected) requireSudo(user.session);
  }
  return provider;
}
