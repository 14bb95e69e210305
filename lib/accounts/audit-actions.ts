import { z } from "zod";
import { type AuditAction, defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

function plain(name: string, describe: (label: string) => string, targetType?: string): AuditAction<object> {
  return defineAuditAction({ name, targetType, metadata: z.object({}), describe: (_, label) => describe(label) });
}

function byMethod(name: string, phrase: string, targetType?: string): AuditAction<{ method: string }> {
  const metadata = z.object({ method: z.string() });
  return defineAuditAction({ name, targetType, metadata, describe: ({ method }) => `${phrase} ${method}` });
}

export const accountCreated = plain("account.create", () => "created the account");
export const accountRenamed = plain("account.rename", (name) => `changed the name to ${name}`, "user");
export const accountClaimed = plain("account.claim", () => "claimed the account by mail, ending all earlier ways in");
export const emailConfirmed = plain("account.email.confirm", (email) => `confirmed the address ${email}`, "user");
export const emailChangeRequested = plain("account.email.request", (email) => `asked to move to ${email}`, "user");
export const emailChanged = plain("account.email.change", (change) => `changed the address from ${change}`, "user");
export const passwordChanged = plain("account.password.change", () => "changed the password");
export const passwordReset = plain("account.password.reset", () => "reset the password");
export const deletionScheduled = plain("account.delete.schedule", () => "scheduled the account's deletion");
export const deletionCancelled = plain("account.delete.cancel", () => "cancelled the account's deletion");
export const accountDeleted = plain("account.delete", () => "deleted the account");

export const signedIn = byMethod("auth.login.success", "signed in by", "session");
export const signInFailed = byMethod("auth.login.failure", "failed to sign in by");
export const attemptThrottled = byMethod("auth.throttle", "was made to wait after too many");
export const secondFactorAsked = byMethod("auth.login.challenge", "was asked for a second factor after the");
export const linkRequested = byMethod("auth.link.request", "asked for a");
export const identityConfirmed = byMethod("auth.sudo.success", "confirmed who they are by", "session");
export const identityNotConfirmed = byMethod("auth.sudo.failure", "failed to confirm who they are by");
export const signedOut = plain("auth.logout", () => "signed out", "session");

export const sessionRevoked = plain("session.revoke", () => "ended a session", "session");
export const otherSessionsRevoked = plain("session.revoke_others", () => "ended all other sessions");
export const allSessionsRevoked = plain("session.revoke_all", () => "ended all sessions");

export const totpEnabled = plain("mfa.totp.enable", () => "added an authenticator app");
export const totpDisabled = plain("mfa.totp.disable", () => "removed the authenticator app");
export const backupCodesReplaced = plain("mfa.backup_codes.replace", () => "made new backup codes");
export const secondFactorsReset = plain("mfa.reset", () => "removed every second factor");
export const passkeyAdded = plain("mfa.passkey.add", (name) => `added the passkey ${name}`, "passkey");
export const passkeyRenamed = plain("mfa.passkey.rename", (name) => `renamed a passkey to ${name}`, "passkey");
export const passkeyRemoved = plain("mfa.passkey.remove", (name) => `removed the passkey ${name}`, "passkey");

export const identityLinked = byMethod("oauth.link", "linked");
export const identityUnlinked = byMethod("oauth.unlink", "unlinked");

export const personalKeysRevoked = plain("api_key.revoke_all", (email) => `revoked the API keys of ${email}`, "user");
