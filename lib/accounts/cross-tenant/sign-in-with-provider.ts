import { settings } from "@/lib/platform/config/settings";
import { isAppError } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { hasSudo } from "@/lib/platform/operations/authorize";
import type { Origin, SignedInUser } from "@/lib/platform/operations/caller";
import type { User } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { labelSchema } from "@/lib/platform/text/user-text";
import { recordAttempt, transactAs } from "../account-unit";
import { identityLinked } from "../audit-actions";
import { emailSchema } from "../email-address";
import { securityNotice } from "../mails";
import { type ProviderRefusal, providerName } from "../providers";
import { isRefusedAsThrowaway } from "../throwaway-mail";
import { type Admission, admit } from "./admit";
import { countSignInFrom } from "./count-attempt";
import { insertUser } from "./create-user";

/** What a provider has vouched for. Only provider and subject identify anyone. */
export interface ProviderProfile {
  provider: string;
  subject: string;
  email: unknown;
  emailVerified: boolean;
  name: unknown;
}

export function nameFrom({ name }: ProviderProfile, email: string): string {
  return labelSchema(100).safeParse(name).data ?? email.slice(0, Math.min(100, email.indexOf("@")));
}

async function mayRegister(email: string, emailVerified: boolean): Promise<boolean> {
  if (settings().REGISTRATION === "open") return true;
  const invitations = await crossTenantDatabase().invitation.count({
    where: { email, status: "pending", expiresAt: { gt: new Date() }, organization: { deletedAt: null } },
  });
  return emailVerified && invitations > 0;
}

/** A matching address never links by itself: whoever registered it here may not be who the provider means. */
async function register(profile: ProviderProfile, origin: Origin): Promise<User | ProviderRefusal> {
  const { provider, subject, emailVerified } = profile;
  const email = emailSchema.safeParse(profile.email).data;
  if (!email) return "no_email";
  if (!(await mayRegister(email, emailVerified))) return "invitation_only";
  if (await isRefusedAsThrowaway(email)) return "throwaway";
  const name = nameFrom(profile, email);
  try {
    return await crossTenantDatabase().$transaction(async (db) => {
      const user = await insertUser(db, { email, name, emailVerified }, origin);
      await db.identity.create({ data: { provider, subject, email, userId: user.id } });
      return user;
    });
  } catch (error) {
    if (isAppError(error, "conflict")) return "sign_in_first";
    throw error;
  }
}

export async function signInWithProvider(
  profile: ProviderProfile,
  origin: Origin,
): Promise<Admission | ProviderRefusal> {
  const { provider, subject } = profile;
  await countSignInFrom(origin);
  const known = await crossTenantDatabase().user.findFirst({ where: { identities: { some: { provider, subject } } } });
  const user = known ?? (await register(profile, origin));
  if (typeof user !== "string") return admit(user, providerName(provider), origin);
  await recordAttempt(null, providerName(provider), origin);
  return user;
}

/** Only from a live session in its sudo period. Returns why not, if not. */
export function linkProvider(user: SignedInUser, profile: ProviderProfile): Promise<ProviderRefusal | null> {
  const { provider, subject } = profile;
  const method = providerName(provider);
  const transact = transactAs({ id: user.userId, email: user.email }, user.origin);
  return transact(async (unit) => {
    const refuse = (refusal: ProviderRefusal): ProviderRefusal => {
      unit.audit(identityLinked, { outcome: "failure", metadata: { method } });
      return refusal;
    };
    if (user.session.confinedTo) return refuse("confined");
    if (!hasSudo(user.session)) return refuse("confirm_first");
    const data = { provider, subject, userId: user.userId, email: emailSchema.safeParse(profile.email).data };
    if ((await unit.db.identity.createMany({ data, skipDuplicates: true })).count === 0)
      return refuse("already_linked");
    unit.audit(identityLinked, { metadata: { method } });
    await sendMail(unit, securityNotice(user.email, `Sign-in with ${method} was added to your account`));
    return null;
  });
}
