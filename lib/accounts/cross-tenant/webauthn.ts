import {
  type AuthenticationResponseJSON,
  generateAuthenticationOptions,
  generateRegistrationOptions,
  type PublicKeyCredentialCreationOptionsJSON,
  type PublicKeyCredentialRequestOptionsJSON,
  type RegistrationResponseJSON,
  verifyAuthenticationResponse,
  verifyRegistrationResponse,
  type WebAuthnCredential,
} from "@simplewebauthn/server";
import { z } from "zod";
import { settings } from "@/lib/platform/config/settings";
import { fromNow, MINUTE } from "@/lib/platform/durations";
import type { Origin, SignedInUser } from "@/lib/platform/operations/caller";
import type { Passkey, User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { addressKey, challengesByAddress } from "../throttles";

const CHALLENGE_LIFETIME = 5 * MINUTE;

/** The library checks the rest of what a browser sends. */
const credentialShape = z.looseObject({ id: z.string().max(2048) });
const isCredential = (value: unknown): boolean => credentialShape.safeParse(value).success;
export const registrationSchema = z.custom<RegistrationResponseJSON>(isCredential);
export const assertionSchema = z.custom<AuthenticationResponseJSON>(isCredential);

function relyingPartyId(): string {
  return new URL(settings().BASE_URL).hostname;
}

async function keepChallenge(challenge: string, sessionId: string | null): Promise<void> {
  await crossTenantDatabase().passkeyChallenge.create({
    data: { challenge, sessionId, expiresAt: fromNow(CHALLENGE_LIFETIME) },
  });
}

interface Expectations {
  expectedOrigin: string;
  expectedRPID: string;
  requireUserVerification: true;
  expectedChallenge(challenge: string): Promise<boolean>;
}

/** A passkey counts as two factors only because the device must verify its user. Checking a challenge spends it. */
function expectations(sessionId: string | null): Expectations {
  return {
    expectedOrigin: settings().BASE_URL,
    expectedRPID: relyingPartyId(),
    requireUserVerification: true,
    async expectedChallenge(challenge) {
      const where = { challenge: String(challenge), sessionId, expiresAt: { gt: new Date() } };
      return (await crossTenantDatabase().passkeyChallenge.deleteMany({ where })).count === 1;
    },
  };
}

export async function registrationOptions(
  user: SignedInUser,
  existing: Passkey[],
): Promise<PublicKeyCredentialCreationOptionsJSON> {
  const options = await generateRegistrationOptions({
    rpName: "Gatehouse",
    rpID: relyingPartyId(),
    userID: new TextEncoder().encode(user.userId),
    userName: user.email,
    userDisplayName: user.name,
    excludeCredentials: existing.map(({ credentialId }) => ({ id: credentialId })),
    authenticatorSelection: { residentKey: "required", userVerification: "required" },
  });
  await keepChallenge(options.challenge, user.session.id);
  return options;
}

export async function verifyRegistration(
  user: SignedInUser,
  response: RegistrationResponseJSON,
): Promise<WebAuthnCredential | null> {
  const result = await verifyRegistrationResponse({ response, ...expectations(user.session.id) }).catch(() => null);
  return result?.registrationInfo?.credential ?? null;
}

/** Names no credential, so asking reveals nothing about any account. */
export async function assertionOptions(origin: Origin): Promise<PublicKeyCredentialRequestOptionsJSON> {
  await challengesByAddress.consume(addressKey(origin));
  const options = await generateAuthenticationOptions({ rpID: relyingPartyId(), userVerification: "required" });
  await keepChallenge(options.challenge, null);
  return options;
}

/** Whose passkey this claims to be, and whether it is. A counter that fails to rise, as a clone's would, is refused. */
export async function verifyAssertion(
  response: AuthenticationResponseJSON,
): Promise<{ owner: User; verified: boolean } | null> {
  const passkey = await crossTenantDatabase().passkey.findUnique({
    where: { credentialId: response.id },
    include: { user: true },
  });
  if (!passkey) return null;
  const credential = { id: passkey.credentialId, publicKey: passkey.publicKey, counter: Number(passkey.counter) };
  const result = await verifyAuthenticationResponse({ response, credential, ...expectations(null) }).catch(() => null);
  if (!result?.verified) return { owner: passkey.user, verified: false };
  const { count } = await crossTenantDatabase().passkey.updateMany({
    where: { id: passkey.id, counter: passkey.counter },
    data: { counter: result.authenticationInfo.newCounter, lastUsedAt: new Date() },
  });
  return { owner: passkey.user, verified: count === 1 };
}
