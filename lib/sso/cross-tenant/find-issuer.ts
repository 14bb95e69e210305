import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { SSO_PROVIDER_PREFIX } from "@/lib/accounts/providers";
import { byToken } from "@/lib/organizations/cross-tenant/received-invitations";
import type { Prisma, SsoConnection } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

export function domainOf(email: string): string {
  return email.slice(email.lastIndexOf("@") + 1);
}

/** The issuer of a live organization that has proved some domain. */
export function findIssuer(organization: Prisma.OrganizationWhereInput): Promise<SsoConnection | null> {
  const isUsable = { deletedAt: null, ssoDomains: { some: { provenDomain: { not: null } } } };
  return crossTenantDatabase().ssoConnection.findFirst({ where: { organization: { AND: [organization, isUsable] } } });
}

/** It goes by the domain alone, so it does not tell whether the address has an account. */
export async function findIssuerOfAddress(address: unknown): Promise<SsoConnection | null> {
  const email = emailSchema.safeParse(address).data;
  return email ? findIssuer({ ssoDomains: { some: { provenDomain: domainOf(email) } } }) : null;
}

export async function findIssuerOfProvider(providerId: string): Promise<SsoConnection | null> {
  const id = z.uuid().safeParse(providerId.slice(SSO_PROVIDER_PREFIX.length)).data;
  return id && providerId.startsWith(SSO_PROVIDER_PREFIX) ? findIssuer({ id }) : null;
}

/** Whether the inviting organization's own issuer can sign the invited address in, which also accepts the invitation. */
export async function issuerAccepts(token: string, email: string): Promise<boolean> {
  const organization = {
    invitations: { some: byToken(token) },
    ssoDomains: { some: { provenDomain: domainOf(email) } },
  };
  return (await findIssuer(organization)) !== null;
}
