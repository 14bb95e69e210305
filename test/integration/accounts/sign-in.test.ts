import { describe, expect, onTestFinished, test, vi } from "vitest";
import { confirmEmail, requestEmailChange, requestEmailConfirmation } from "@/lib/accounts/change-email";
import { changePassword } from "@/lib/accounts/change-password";
import { resetPassword, signInWithLink } from "@/lib/accounts/cross-tenant/follow-sign-in-link";
import { removeSecondFactorsOf, setPasswordOf } from "@/lib/accounts/cross-tenant/operator-resets";
import { requestSignInLink } from "@/lib/accounts/cross-tenant/request-sign-in-link";
import { finishSignIn } from "@/lib/accounts/cross-tenant/second-factor";
import { signInWithPassword } from "@/lib/accounts/cross-tenant/sign-in-with-password";
import { linkProvider, signInWithProvider } from "@/lib/accounts/cross-tenant/sign-in-with-provider";
import { confirmSignUp, signUp } from "@/lib/accounts/cross-tenant/sign-up";
import { sweepExpiredCredentials } from "@/lib/accounts/cross-tenant/sweep-expired";
import { beginTotp, disableTotp } from "@/lib/accounts/factors/manage-totp";
import { replaceBackupCodes } from "@/lib/accounts/factors/replace-backup-codes";
import { authenticator } from "@/lib/accounts/factors/totp";
import { getSecurity } from "@/lib/accounts/get-security";
import { confirmIdentity, mailSudoCode } from "@/lib/accounts/sudo";
import { signInsByAccount } from "@/lib/accounts/throttles";
import { unlinkProvider } from "@/lib/accounts/unlink-provider";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { ago, DAY } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { enrolTotp, freshOrigin, nextCode, refusal, reload, successes } from "../../support/accounts";
import { useGatehouse } from "../../support/gatehouse";
import { PASSWORD } from "../../support/instance";
import { useMailbox } from "../../support/smtp";
import { auditEntries, expectAudited, signedInUser, unique } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({ settings: mailbox.settings });

const NEW_PASSWORD = "velvet anchor meadow tram";
const newEmail = () => `${unique("new")}@example.com`;
const signIn = ({ email }, password = PASSWORD, origin = freshOrigin()) =>
  signInWithPassword({ email, password }, origin);
const times = (count, make) => Array.from({ length: count }, (_, index) => make(index));

async function linkFor({ email }, purpose) {
  await requestSignInLink(purpose, { email }, freshOrigin());
  return (await mailbox.take(email, /link|Reset/)).token;
}

describe("sign-up", () => {
  test("makes no account until the address is confirmed by whoever filled in the form", async () => {
    const email = newEmail();
    await signUp({ name: "Ada", email: ` ${email.toUpperCase()} `, password: PASSWORD }, freshOrigin());
    expect(await refusal(signIn({ email }))).toBe("unauthorized");
    const { token } = await mailbox.take(email);
    expect(await refusal(confirmSignUp({ token }, undefined, freshOrigin()))).toBe("unauthorized");
    const secret = await confirmSignUp({ token, password: PASSWORD }, undefined, freshOrigin());
    expect(await reload({ secret })).toMatchObject({ email, emailVerified: true });
    expect(await refusal(confirmSignUp({ token, password: PASSWORD }, undefined, freshOrigin()))).toBe("unauthorized");
  });

  test("answers alike for a taken address, and tells only its mailbox", async () => {
    const { email } = await signedInUser();
    expect(await signUp({ name: "Eve", email, password: NEW_PASSWORD }, freshOrigin())).toEqual({
      receipt: expect.any(String),
    });
    expect((await mailbox.take(email)).subject).toMatch(/already have/);
  });
});

describe("passwords", () => {
  test("known and unknown addresses fail and are throttled alike, even in parallel", async () => {
    const user = await signedInUser();
    for (const who of [user, { email: newEmail() }]) {
      const codes = await Promise.all(times(13, () => refusal(signIn(who, "typed-by-mistake"))));
      expect(codes.sort()).toEqual([...times(3, () => "rate_limited"), ...times(10, () => "unauthorized")]);
    }
    expect(await auditEntries(user.userId, "auth.login.failure")).toHaveLength(10);
    for (const stream of [user.userId, INSTANCE_STREAM])
      expect(await auditEntries(stream, "auth.throttle")).toMatchObject([
        { outcome: "failure", metadata: { method: "passwords" } },
      ]);
    const logged = [...(await auditEntries(INSTANCE_STREAM)), ...(await auditEntries(user.userId))];
    expect(JSON.stringify(logged.map((entry) => ({ ...entry, sequence: 0 })))).not.toMatch(/typed-by-mistake|new-/);

    const token = await linkFor(user, "magic_link");
    expect(await signInWithLink({ token }, freshOrigin())).toHaveProperty("session");
  });

  test("one IPv6 /64 shares an allowance", async () => {
    const from = (index) => ({ ...freshOrigin(), address: `2001:db8:ffff:1::${index + 1}` });
    const codes = await Promise.all(times(31, (index) => refusal(signIn({ email: newEmail() }, "x", from(index)))));
    expect(codes.filter((code) => code === "rate_limited")).toHaveLength(1);
    await expectAudited(INSTANCE_STREAM, "auth.throttle", { metadata: { method: "sign-ins from one address" } });
  });

  test("someone who waits out each refusal gets 10 guesses in five minutes, 30 in an hour and 100 in a day", async () => {
    vi.useFakeTimers({ toFake: ["Date"] });
    onTestFinished(() => vi.useRealTimers());
    const [email, start] = [newEmail(), Date.now()];
    const minutes = [];
    while (minutes.length <= 100) {
      await signInsByAccount.consume(email).then(
        () => minutes.push(Math.floor((Date.now() - start) / 60_000)),
        ({ retryAfterSeconds }) => vi.setSystemTime(Date.now() + (retryAfterSeconds + 1) * 1000),
      );
    }
    const within = (span) => minutes.filter((minute) => minute < span).length;
    expect([within(5), within(60), within(24 * 60)]).toEqual([10, 30, 100]);
  });

  test("a change needs the current one, ends other sessions and voids links", async () => {
    const user = await signedInUser();
    const other = { secret: (await signIn(user)).session };
    const token = await linkFor(user, "reset_password");
    expect(await refusal(changePassword(user, { current_password: "no", password: NEW_PASSWORD }))).toBe("invalid");
    await changePassword(user, { current_password: PASSWORD, password: NEW_PASSWORD });
    expect([await reload(user), await reload(other)]).toEqual([expect.anything(), null]);
    expect(await refusal(resetPassword({ token, password: PASSWORD }, freshOrigin()))).toBe("unauthorized");
    expect(await signIn(user, NEW_PASSWORD)).toHaveProperty("session");
    await mailbox.take(user.email, /password was changed/);
  });
});

describe("links", () => {
  test("one is bound to its purpose and its time, and parallel uses yield one session", async () => {
    const user = await signedInUser();
    const token = await linkFor(user, "magic_link");
    expect(await refusal(resetPassword({ token, password: NEW_PASSWORD }, freshOrigin()))).toBe("unauthorized");
    expect(await successes(times(5, () => signInWithLink({ token }, freshOrigin())))).toBe(1);

    const late = await linkFor(user, "magic_link");
    await crossTenantDatabase().accountToken.updateMany({
      where: { userId: user.userId },
      data: { expiresAt: ago(1) },
    });
    expect(await refusal(signInWithLink({ token: late }, freshOrigin()))).toBe("unauthorized");
  });

  test("a reset survives a weak choice, ends every session and does not skip the second factor", async () => {
    const user = await signedInUser();
    await enrolTotp(user);
    const token = await linkFor(user, "reset_password");
    expect(await refusal(resetPassword({ token, password: "short" }, freshOrigin()))).toBe("invalid");
    expect(await resetPassword({ token, password: NEW_PASSWORD }, freshOrigin())).toEqual({
      pending: expect.any(String),
    });
    expect(await reload(user)).toBeNull();
  });

  test("the owner of a mailbox takes an unconfirmed account from whoever registered it", async () => {
    const squatter = await signedInUser({ emailVerified: false });
    expect(await refusal(beginTotp(squatter, {}))).toBe("conflict");
    const { session } = await signInWithLink({ token: await linkFor(squatter, "magic_link") }, freshOrigin());
    expect(await reload({ secret: session })).toMatchObject({ emailVerified: true });
    expect(await reload(squatter)).toBeNull();
    expect(await refusal(signIn(squatter))).toBe("unauthorized");
  });

  test("an address changes only on confirmation, voids links to the old one and tells it", async () => {
    const [user, email] = [await signedInUser(), newEmail()];
    const token = await linkFor(user, "magic_link");
    await requestEmailChange(user, { email });
    expect((await reload(user)).email).toBe(user.email);
    await confirmEmail(user, await mailbox.take(email));
    expect((await reload(user)).email).toBe(email);
    expect((await mailbox.take(user.email, /address was changed/)).text).toContain(email);
    expect(await refusal(signInWithLink({ token }, freshOrigin()))).toBe("unauthorized");
  });
});

describe("second factors", () => {
  test("a code works once, also when replayed in parallel, and enrolling ends other sessions", async () => {
    const user = await signedInUser();
    const earlier = { secret: (await signIn(user)).session };
    const code = nextCode((await enrolTotp(user)).secret);
    expect(await reload(earlier)).toBeNull();
    const waiting = await Promise.all(times(3, () => signIn(user)));
    expect(await reload({ secret: waiting[0].pending })).toBeNull();
    expect(await successes(waiting.map(({ pending }) => finishSignIn(pending, { code }, freshOrigin())))).toBe(1);
    await expectAudited(user.userId, "auth.login.success", { metadata: { method: "password and authenticator app" } });
  });

  test("parallel guesses stay within five, after which even the right code waits", async () => {
    const user = await signedInUser();
    const { secret } = await enrolTotp(user);
    const { pending } = await signIn(user);
    const stale = authenticator(secret).generate({ timestamp: Date.now() - 300_000 });
    const codes = await Promise.all(times(9, () => refusal(finishSignIn(pending, { code: stale }, freshOrigin()))));
    expect(codes.filter((code) => code === "unauthorized")).toHaveLength(5);
    expect(await refusal(finishSignIn(pending, { code: nextCode(secret) }, freshOrigin()))).toBe("rate_limited");
    expect(await auditEntries(user.userId, "auth.throttle")).toHaveLength(1);
  });

  test("backup codes are ten of 120 bits, spent once and replaced as a set", async () => {
    const user = await signedInUser();
    const { backupCodes } = await enrolTotp(user);
    expect(backupCodes).toEqual(times(10, () => expect.stringMatching(/^([a-z2-7]{6}-){3}[a-z2-7]{6}$/)));
    const use = async (code) => finishSignIn((await signIn(user)).pending, { code }, freshOrigin());
    expect(await successes(times(3, () => use(backupCodes[0])))).toBe(1);
    await replaceBackupCodes(await reload(user), {});
    expect(await refusal(use(backupCodes[1]))).toBe("unauthorized");
  });

  test("an operator resets a password and a second factor", async () => {
    const user = await signedInUser();
    await enrolTotp(user);
    await setPasswordOf(user.email, "operator chose");
    await removeSecondFactorsOf(user.email);
    expect(await reload(user)).toBeNull();
    expect(await signIn(user, "operator chose")).toHaveProperty("session");
    await expectAudited(user.userId, "mfa.reset", { actorType: "system" });
  });
});

describe("sudo", () => {
  test("lapses, takes the strongest factor and rotates the session's secret", async () => {
    const user = await signedInUser();
    const { secret } = await enrolTotp(user);
    await crossTenantDatabase().session.update({ where: { id: user.session.id }, data: { sudoAt: ago(301_000) } });
    const lapsed = await reload(user);
    expect(await refusal(disableTotp(lapsed, {}))).toBe("sudo_required");
    await expectAudited(user.userId, "auth.sudo.challenge", {
      metadata: { operation: disableTotp.definition.name },
    });
    expect(await refusal(confirmIdentity(lapsed, { password: PASSWORD }))).toBe("unauthorized");
    const confirmed = await reload({ secret: await confirmIdentity(lapsed, { code: nextCode(secret) }) });
    expect(await reload(user)).toBeNull();
    await disableTotp(confirmed, {});
    expect(await getSecurity(confirmed, {})).toMatchObject({ has_totp: false, backup_codes_left: 0 });
  });

  test("is open to someone with no password, by a mailed code", async () => {
    const user = await signedInUser({ passwordHash: undefined });
    await mailSudoCode(user);
    const [code] = /\d{8}/.exec((await mailbox.take(user.email)).text);
    expect(await refusal(confirmIdentity(user, {}))).toBe("unauthorized");
    expect(await reload({ secret: await confirmIdentity(user, { code }) })).not.toBeNull();
  });
});

describe("providers", () => {
  const profile = (email) => ({ provider: "github", subject: unique("id"), email, emailVerified: true, name: "Octo" });

  test("a matching address never links; a sudo session does, and the second factor still applies", async () => {
    const user = await signedInUser();
    const theirs = profile(user.email);
    expect(await signInWithProvider(theirs, freshOrigin())).toBe("sign_in_first");
    expect(await linkProvider({ ...user, session: { ...user.session, sudoAt: null } }, theirs)).toBe("confirm_first");
    expect(await linkProvider(user, theirs)).toBeNull();
    expect(await linkProvider(await signedInUser(), theirs)).toBe("already_linked");
    await enrolTotp(user);
    expect(await signInWithProvider({ ...theirs, email: newEmail() }, freshOrigin())).toHaveProperty("pending");
  });

  test("the last way to sign in cannot be removed", async () => {
    const user = await reload({ secret: (await signInWithProvider(profile(newEmail()), freshOrigin())).session });
    expect(await refusal(unlinkProvider(user, { provider: "github" }))).toBe("forbidden");
    await changePassword(user, { password: PASSWORD });
    await unlinkProvider(user, { provider: "github" });
    await expectAudited(user.userId, "oauth.unlink");
  });
});

test("idle sessions and expired tokens are swept, and live ones stay", async () => {
  const [idle, live] = [await signedInUser(), await signedInUser()];
  const db = crossTenantDatabase();
  for (const user of [idle, live]) await requestEmailConfirmation(user, {});
  await db.session.update({ where: { id: idle.session.id }, data: { lastSeenAt: ago(8 * DAY) } });
  await db.accountToken.updateMany({ where: { userId: idle.userId }, data: { expiresAt: ago(1) } });
  await sweepExpiredCredentials();
  const where = { userId: { in: [idle.userId, live.userId] } };
  expect(await db.session.findMany({ where })).toMatchObject([{ userId: live.userId }]);
  expect(await db.accountToken.findMany({ where })).toMatchObject([{ userId: live.userId }]);
});
