import { byUser } from "@/lib/accounts/account-unit";
import { identityLinked } from "@/lib/accounts/audit-actions";
import { type Admission, admit } from "@/lib/accounts/cross-tenant/admit";
import { countSignInFrom } from "@/lib/accounts/cross-tenant/count-attempt";
import { insertUser } from "@/lib/accounts/cross-tenant/create-user";
import { nameFrom, type ProviderProfile } from "@/lib/accounts/cross-tenant/sign-in-with-provider";
import { emailSchema } from "@/lib/accounts/email-address";
import { securityNotice } from "@/lib/accounts/mails";
import { type ProviderRefusal, providerName } from "@/lib/accounts/providers";
import { join } from "@/lib/organizations/cross-tenant/answer-invitation";
import { examineInvitation } from "@/lib/organizations/cross-tenant/received-invitations";
import { lockOrganization } from "@/lib/organizations/members/authority";
import { addMember } from "@/lib/organizations/members/membership";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { hasSudo } from "@/lib/platform/operations/authorize";
import { ANONYMOUS_ACTOR, type Origin, type SignedInUser } from "@/lib/platform/operations/caller";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import type { SsoConnection, User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { joinedBySso, ssoPassed, ssoRefused } from "../audit-actions";
import { domainOf } from "./find-issuer";

interface Arrival {
  connection: SsoConnection;
  profile: ProviderProfile;
  origin: Origin;
  /** Whoever is already signed in to their whole account in this browser. */
  holder: SignedInUser | null;
}

/** The only way from an issuer to an existing account: its holder connects the two, having just confirmed who they are. */
async function connectAccount(db: Transaction, holder: SignedInUser, { profile, origin }: Arrival): Promise<User> {
  const { provider, subject } = profile;
  const user = await db.user.findUniqueOrThrow({ where: { id: holder.userId } });
  await runUnit(db, { userId: user.id }, byUser(user, origin), async (unit) => {
    await db.identity.deleteMany({ where: { userId: user.id, provider } });
    await db.identity.create({ data: { provider, subject, email: user.email, userId: user.id } });
    await sendMail(
      unit,
      securityNotice(user.email, `Sign-in with ${providerName(provider)} was added to your account`),
    );
    unit.audit(identityLinked, { metadata: { method: providerName(provider) } });
  });
  return user;
}

async function findAccount(
  db: Transaction,
  arrival: Arrival,
): Promise<{ user: User; isFirstTime: boolean } | ProviderRefusal> {
  const { connection, profile, origin, holder } = arrival;
  const { provider, subject } = profile;
  const email = emailSchema.safeParse(profile.email).data;
  if (!email) return "no_email";
  const proven = await db.ssoDomain.count({
    where: { organizationId: connection.organizationId, provenDomain: domainOf(email) },
  });
  if (proven === 0) return "foreign_domain";

  const known = await db.user.findFirst({ where: { identities: { some: { provider, subject } } } });
  if (known) return holder && holder.userId !== known.id ? "other_address" : { user: known, isFirstTime: false };
  if (holder) {
    if (holder.email !== email) return "other_address";
    if (!hasSudo(holder.session)) return "confirm_first";
    return { user: await connectAccount(db, holder, arrival), isFirstTime: true };
  }
  if ((await db.user.count({ where: { email } })) > 0) return "has_account";
  const user = await insertUser(db, { email, name: nameFrom(profile, email), emailVerified: true }, origin);
  await db.identity.create({ data: { provider, subject, email, userId: user.id } });
  return { user, isFirstTime: true };
}

async function acceptOpenInvitations(db: Transaction, user: User, { connection, origin }: Arrival): Promise<void> {
  const where = { organizationId: connection.organizationId, email: user.email, status: "pending" } as const;
  for (const { id } of await db.invitation.findMany({ where })) {
    const received = await examineInvitation(db, { id });
    if (received.state !== "open") continue;
    await db.invitation.update({ where: { id }, data: { status: "accepted" } });
    await join(db, received.invitation, user, origin);
  }
}

/** An invitation's role comes before the default. Only a first sign-in joins by itself, or removing a member would not last. */
async function findMember(db: Transaction, arrival: Arrival): Promise<User | ProviderRefusal> {
  const { organizationId, defaultRole: role } = arrival.connection;
  const found = await findAccount(db, arrival);
  if (typeof found === "string") return found;
  const { user, isFirstTime } = found;
  await acceptOpenInvitations(db, user, arrival);
  if ((await db.membership.count({ where: { organizationId, userId: user.id } })) > 0) return user;
  if (!isFirstTime) return "removed";
  await runUnit(db, { organizationId }, byUser(user, arrival.origin), async ({ audit }) => {
    await addMember(db, { organizationId, userId: user.id, role });
    audit(joinedBySso, { target: { id: user.id, label: user.email }, metadata: { role } });
  });
  return user;
}

function settleArrival(arrival: Arrival): Promise<{ user: User; slug: string } | ProviderRefusal> {
  const { connection, origin } = arrival;
  const { organizationId, issuer, clientId } = connection;
  return crossTenantDatabase().$transaction(async (db) => {
    await lockOrganization(db, organizationId);
    // The settings may have been replaced while the issuer was being asked.
    const { organization } = await db.ssoConnection.findUniqueOrThrow({
      where: { organizationId, issuer, clientId },
      include: { organization: true },
    });
    const user = await findMember(db, arrival);
    if (typeof user === "string") {
      await runUnit(db, { organizationId }, { actor: ANONYMOUS_ACTOR, origin }, async ({ audit }) =>
        audit(ssoRefused, { outcome: "failure", metadata: { reason: user } }),
      );
      return user;
    }
    await db.ssoConnection.update({ where: { organizationId }, data: { lastSignInAt: new Date() } });
    await runUnit(db, { organizationId }, byUser(user, origin), async ({ audit }) =>
      audit(ssoPassed, { metadata: {} }),
    );
    return { user, slug: organization.slug };
  });
}

/**
 * Someone who is signed in to their account keeps their session, which now also counts as having come through the
 * issuer. Anyone else is admitted to a session that opens this organization and nothing more.
 */
export async function signInWithIssuer(
  connection: SsoConnection,
  profile: ProviderProfile,
  { origin, signedIn }: { origin: Origin; signedIn: SignedInUser | null },
): Promise<{ slug: string; admission?: Admission } | ProviderRefusal> {
  const { organizationId } = connection;
  await countSignInFrom(origin);
  const holder = signedIn?.session.confinedTo ? null : signedIn;
  const settled = await settleArrival({ connection, profile, origin, holder });
  if (typeof settled === "string") return settled;
  const { user, slug } = settled;
  if (!holder) return { slug, admission: await admit(user, providerName(profile.provider), origin, organizationId) };
  const ssoSignIns = { ...holder.session.ssoSignIns, [organizationId]: Date.now() };
  await crossTenantDatabase().session.updateMany({ where: { id: holder.session.id }, data: { ssoSignIns } });
  return { slug };
}
