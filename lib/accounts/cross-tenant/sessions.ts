import { hashSecret, randomSecret } from "@/lib/platform/crypto/secrets";
import { ago, DAY, fromNow, HOUR, MINUTE } from "@/lib/platform/durations";
import type { Origin, SignedInUser } from "@/lib/platform/operations/caller";
import type { User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { transactAs } from "../account-unit";
import { signedIn } from "../audit-actions";

export const SESSION_LIFETIME = 30 * DAY;
export const SESSION_IDLE_LIMIT = 7 * DAY;
/** How long an organization's own issuer is believed, so that someone who is removed there soon loses access here. */
export const SSO_LIFETIME = 12 * HOUR;
const LAST_SEEN_PRECISION = 5 * MINUTE;

/** Returns the session's secret, which is all that the cookie holds and is stored only as a hash. */
export async function startSession(user: User, method: string, origin: Origin, confinedTo?: string): Promise<string> {
  const secret = randomSecret();
  const transact = transactAs(user, origin);
  await transact(async ({ db, audit }) => {
    const lastVisited = await db.membership.findFirst({
      where: { lastActiveAt: { not: null } },
      orderBy: { lastActiveAt: "desc" },
    });
    const session = await db.session.create({
      data: {
        userId: user.id,
        secretHash: hashSecret(secret),
        lastOrganizationId: lastVisited?.organizationId,
        address: origin.address,
        userAgent: origin.userAgent,
        sudoAt: new Date(),
        expiresAt: fromNow(confinedTo ? SSO_LIFETIME : SESSION_LIFETIME),
        confinedTo,
        ssoSignIns: confinedTo ? { [confinedTo]: Date.now() } : {},
      },
    });
    audit(signedIn, { target: { id: session.id }, metadata: { method } });
  });
  return secret;
}

export async function findSignedInUser(secret: string, origin: Origin): Promise<SignedInUser | null> {
  const session = await crossTenantDatabase().session.findUnique({
    where: {
      secretHash: hashSecret(secret),
      expiresAt: { gt: new Date() },
      lastSeenAt: { gt: ago(SESSION_IDLE_LIMIT) },
    },
    include: { user: true },
  });
  if (!session) return null;
  const { id, sudoAt, lastOrganizationId, confinedTo, entrances, user } = session;
  if (session.lastSeenAt < ago(LAST_SEEN_PRECISION)) {
    await crossTenantDatabase().session.updateMany({ where: { id }, data: { lastSeenAt: new Date() } });
  }
  return {
    userId: user.id,
    email: user.email,
    name: user.name,
    emailVerified: user.emailVerifiedAt !== null,
    hasSecondFactor: user.hasSecondFactor,
    deleteAt: user.deleteAt,
    isOperator: user.isOperator,
    suspension: user.suspension,
    session: {
      id,
      sudoAt,
      lastOrganizationId,
      confinedTo,
      entrances,
      ssoSignIns: session.ssoSignIns as Record<string, number>,
    },
    origin,
  };
}
