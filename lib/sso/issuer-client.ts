import type { OidcClient } from "@/lib/accounts/oidc";
import { SSO_PROVIDER_PREFIX } from "@/lib/accounts/providers";
import { decrypt } from "@/lib/platform/crypto/secrets";
import { SECOND } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { fairSlots } from "@/lib/platform/limits/fair-slots";
import { fetchPublicUrl } from "@/lib/platform/network/fetch-public-url";
import { checkedAddressOf, isPublicAddress } from "@/lib/platform/network/post-to-public-url";
import type { SsoConnection } from "@/lib/platform/prisma/client";
import { perProcess } from "@/lib/platform/process/per-process";

const requestSlots = perProcess("issuer request slots", () =>
  fairSlots({ name: "sign-ins", total: 100, perTenant: 8, maxWaitingPerTenant: 100, maxWaitMs: 10 * SECOND }),
);

/** Each organization has a callback of its own, so that one issuer cannot be handed a code that another has issued. */
export function providerIdOf(organizationId: string): string {
  return SSO_PROVIDER_PREFIX + organizationId;
}

/** Tokens are believed because of who answers, so plain HTTP is only for private networks that the operator has allowed. */
export function guardedFetch(organizationId: string): typeof fetch {
  return (target, init) =>
    requestSlots()(organizationId, async () => {
      const { protocol, hostname } = new URL(target instanceof Request ? target.url : target);
      if (protocol === "http:" && isPublicAddress(await checkedAddressOf(hostname))) {
        throw new AppError("invalid", "An issuer must use HTTPS.");
      }
      return fetchPublicUrl(target, init);
    });
}

export function clientOf({ organizationId, issuer, clientId, clientSecret, emailClaims }: SsoConnection): OidcClient {
  return {
    id: providerIdOf(organizationId),
    name: "single sign-on",
    issuer,
    clientId,
    clientSecret: decrypt(clientSecret, organizationId),
    emailClaims,
    // Only addresses in the organization's proven domains are taken at all.
    trustsEmail: true,
    fetch: guardedFetch(organizationId),
  };
}
