import { describe, expect, test } from "vitest";
import { signInWithProvider } from "@/lib/accounts/cross-tenant/sign-in-with-provider";
import { signUp } from "@/lib/accounts/cross-tenant/sign-up";
import { createApiKey } from "@/lib/organizations/api-keys/create-api-key";
import { changeSlug } from "@/lib/organizations/change-slug";
import { acceptBySigningUp, declineInvitation } from "@/lib/organizations/cross-tenant/answer-invitation";
import { previewInvitation } from "@/lib/organizations/cross-tenant/received-invitations";
import { deleteAccount } from "@/lib/organizations/deletion/delete-account";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { inviteMembers } from "@/lib/organizations/invitations/invite-members";
import { linkInvitation, resendInvitation, revokeInvitation } from "@/lib/organizations/invitations/manage-invitations";
import { acceptInvitation, listMyInvitations } from "@/lib/organizations/invitations/my-invitations";
import { changeRole } from "@/lib/organizations/members/change-role";
import { leaveOrganization } from "@/lib/organizations/members/leave-organization";
import { listMembers } from "@/lib/organizations/members/list-members";
import { removeMember } from "@/lib/organizations/members/remove-member";
import { transferOwnership } from "@/lib/organizations/members/transfer-ownership";
import { requireTwoFactor } from "@/lib/organizations/require-two-factor";
import { ago } from "@/lib/platform/durations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { enrolTotp, freshOrigin, refusal, reload, successes } from "../../support/accounts";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { PASSWORD } from "../../support/instance";
import { useMailbox } from "../../support/smtp";
import { createTenant, expectAudited, signedInUser, unique } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({
  settings: async () => ({ ...(await mailbox.settings()), REGISTRATION: "invite", API_RATE_LIMIT: "20" }),
});

const idOf = ({ user }) => ({ id: user.userId });
const stateOf = async ({ token }, viewer = null) => (await previewInvitation(token, viewer)).state;
const withToken = (invitation) => ({ ...invitation, token: invitation.url.split("/").at(-1) });
const join = ({ token }) => acceptBySigningUp({ token, name: "Guest", password: PASSWORD }, freshOrigin());

async function invite({ caller }, email = `${unique("guest")}@example.com`, role = "member") {
  return withToken((await inviteMembers(caller, { emails: [email], role })).data[0]);
}

describe("members", () => {
  const acts = {
    "demote each other": (one, other) => changeRole(one.caller, { ...idOf(other), role: "viewer" }),
    "remove each other": (one, other) => removeMember(one.caller, idOf(other)),
    leave: (one) => leaveOrganization(one.user, { id: one.caller.organizationId }),
    "delete their accounts": ({ user }) => deleteAccount(user, { confirmation: user.email }),
  };
  test.each(Object.entries(acts))("an owner remains when two %s at once", async (_, act) => {
    const first = await createTenant();
    const second = await first.addMember("owner");
    expect(await successes([act(first, second), act(second, first)])).toBe(1);
    const where = { organizationId: first.id, role: "owner", user: { deleteAt: null } };
    expect(await crossTenantDatabase().membership.count({ where })).toBe(1);
  });

  test("nobody grants, edits or removes a role above their own, and the refusal is audited", async () => {
    const tenant = await createTenant();
    const admin = await tenant.addMember("admin");
    const pendingOwner = await invite(tenant, undefined, "owner");
    const attempts = [
      () => changeRole(admin.caller, { ...idOf(admin), role: "owner" }),
      () => changeRole(admin.caller, { ...idOf(tenant), role: "viewer" }),
      () => removeMember(admin.caller, idOf(tenant)),
      () => invite(admin, undefined, "owner"),
      () => invite(admin, pendingOwner.email),
      () => linkInvitation(admin.caller, pendingOwner),
      () => revokeInvitation(admin.caller, pendingOwner),
    ];
    for (const attempt of attempts) expect(await refusal(attempt())).toBe("forbidden");
    await expectAudited(tenant.id, "access.denied", { outcome: "failure", actorId: admin.user.userId });
    expect((await tenant.api.patch(`/api/v1/members/${admin.user.userId}`, { role: "owner" })).status).toBe(403);
  });

  test("a removed member loses access, keys and invitations at once", async () => {
    const tenant = await createTenant();
    const admin = await tenant.addMember("admin");
    const { key } = await createApiKey(admin.caller, { name: "Theirs", scopes: ["*"] });
    const invitation = await invite(admin);
    expect((await tenant.api.delete(`/api/v1/members/${admin.user.userId}`)).status).toBe(204);
    expect(await enterOrganization(admin.user, tenant.slug)).toBeNull();
    expect((await client(key).get("/api/v1/members")).status).toBe(401);
    expect(await stateOf(invitation)).toBe("revoked");
  });

  test("a transfer swaps the roles", async () => {
    const tenant = await createTenant();
    const heir = await tenant.addMember("viewer");
    await transferOwnership(tenant.caller, idOf(heir));
    const { data } = await listMembers(heir.caller, {});
    expect(Object.fromEntries(data.map(({ id, role }) => [id, role]))).toEqual({
      [heir.user.userId]: "owner",
      [tenant.user.userId]: "admin",
    });
    expect(data.every(({ last_active_at }) => last_active_at)).toBe(true);
  });

  test("requiring two factors keeps out members and keys until they enrol", async () => {
    const tenant = await createTenant();
    const { user, caller } = await tenant.addMember("member");
    const api = client((await createApiKey(caller, { name: "Key", scopes: ["*"] })).key);
    expect(await refusal(requireTwoFactor(tenant.caller, { required: true }))).toBe("conflict");
    await enrolTotp(tenant.user);
    await requireTwoFactor(tenant.caller, { required: true });
    expect(await refusal(enterOrganization(user, tenant.slug))).toBe("forbidden");
    expect((await api.get("/api/v1/members")).status).toBe(403);
    await enrolTotp(user);
    expect(await enterOrganization(await reload(user), tenant.slug)).not.toBeNull();
    expect((await api.get("/api/v1/members")).status).toBe(200);
  });
});

test("a former slug leads members on for a week, and only its organization can take it meanwhile", async () => {
  const [ours, theirs] = [await createTenant(), await createTenant()];
  const move = ({ caller }, confirmation, slug) => changeSlug(caller, { slug, confirmation });
  const slug = unique("moved");
  expect(await refusal(move(ours, ours.slug, "login"))).toBe("invalid");
  await move(ours, ours.slug, slug);
  expect((await enterOrganization(ours.user, ours.slug)).organization.slug).toBe(slug);
  expect(await enterOrganization(theirs.user, ours.slug)).toBeNull();
  expect(await refusal(move(theirs, theirs.slug, ours.slug))).toBe("conflict");
  await move(ours, slug, ours.slug);

  await crossTenantDatabase().organizationSlug.update({ where: { slug }, data: { expiresAt: ago(1) } });
  expect(await enterOrganization(ours.user, slug)).toBeNull();
  expect(await move(theirs, theirs.slug, slug)).toMatchObject({ slug });
});

describe("invitations", () => {
  test("a pasted list is read, members are skipped, and a bad address is named", async () => {
    const { api, user } = await createTenant();
    const { status, body } = await api.post("/api/v1/invitations", {
      emails: `"Doe, Jo" <Jo@x.example>; b@x.example jo@x.example\n${user.email},`,
    });
    expect([status, body.data.map(({ email }) => email), body.already_members]).toEqual([
      201,
      ["jo@x.example", "b@x.example"],
      [user.email],
    ]);
    expect((await api.post("/api/v1/invitations", { emails: ["c@x.example", "nope"] })).body.error.message).toContain(
      '"nope"',
    );
    expect((await api.get("/api/v1/invitations")).body.data).toHaveLength(2);
  });

  test("they work with sign-up closed, once, and only the mailed link confirms the address", async () => {
    const tenant = await createTenant();
    const [mailed, copied] = [await invite(tenant), await invite(tenant)];
    expect(await refusal(signUp({ name: "A", email: mailed.email, password: PASSWORD }, freshOrigin()))).toBe(
      "forbidden",
    );
    const byMail = await reload({ secret: (await join(await mailbox.take(mailed.email))).session });
    const byCopy = await reload({ secret: (await join(copied)).session });
    expect([byMail.emailVerified, byCopy.emailVerified]).toEqual([true, false]);
    expect((await enterOrganization(byCopy, tenant.slug)).caller.role).toBe("member");
    expect(await stateOf(copied)).toBe("accepted");
  });

  test("a sign-up that fails leaves the invitation open", async () => {
    const invitation = await invite(await createTenant(), (await signedInUser()).email);
    expect(await refusal(join(invitation))).toBe("conflict");
    expect(await stateOf(invitation)).toBe("open");
  });

  test("another address learns nothing, and an unconfirmed one needs the link", async () => {
    const [stranger, unconfirmed] = [await signedInUser(), await signedInUser({ emailVerified: false })];
    const { id, token } = await invite(await createTenant(), unconfirmed.email);
    expect(await previewInvitation(token, stranger)).toEqual({ state: "wrong_address" });
    expect(await refusal(acceptInvitation(stranger, { token }))).toBe("not_found");
    expect(await listMyInvitations(unconfirmed, {})).toEqual([]);
    expect(await refusal(acceptInvitation(unconfirmed, { id }))).toBe("not_found");
    expect(await successes([1, 2, 3].map(() => acceptInvitation(unconfirmed, { token })))).toBe(1);
  });

  test("of a racing accept and revoke, exactly one wins", async () => {
    const [tenant, guest] = [await createTenant(), await signedInUser()];
    const invitation = await invite(tenant, guest.email);
    expect(await successes([acceptInvitation(guest, invitation), revokeInvitation(tenant.caller, invitation)])).toBe(1);
    expect(await stateOf(invitation)).toBe((await enterOrganization(guest, tenant.slug)) ? "accepted" : "revoked");
  });

  test("they expire, rotate on resend, are replaced, and can be declined", async () => {
    const tenant = await createTenant();
    const first = await invite(tenant);
    await crossTenantDatabase().invitation.update({ where: { id: first.id }, data: { expiresAt: ago(1) } });
    expect(await stateOf(first)).toBe("expired");
    const resent = withToken(await resendInvitation(tenant.caller, first));
    expect([await stateOf(first), await stateOf(resent)]).toEqual(["invalid", "open"]);
    const second = await invite(tenant, first.email, "viewer");
    await declineInvitation(second, null, freshOrigin());
    expect([await stateOf(resent), await stateOf(second)]).toEqual(["revoked", "declined"]);
  });

  test("the inviter's authority is checked again, and a member's role never changes", async () => {
    const tenant = await createTenant();
    const [admin, viewer] = [await tenant.addMember("admin"), await tenant.addMember("viewer")];
    const stale = await invite(admin);
    await crossTenantDatabase().membership.updateMany({
      where: { userId: admin.user.userId },
      data: { role: "member" },
    });
    expect(await refusal(join(stale))).toBe("conflict");

    const { id, token } = await invite(tenant, undefined, "admin");
    await crossTenantDatabase().invitation.update({ where: { id }, data: { email: viewer.user.email } });
    await acceptInvitation(viewer.user, { token });
    expect((await enterOrganization(viewer.user, tenant.slug)).caller.role).toBe("viewer");
  });
});

describe("API keys", () => {
  test("one is shown once, weakens with its creator, and ends on revocation", async () => {
    const tenant = await createTenant();
    const admin = await tenant.addMember("admin");
    const { id, key } = await createApiKey(admin.caller, { name: "CI", scopes: ["audit:read", "keys:write"] });
    const api = client(key);
    expect((await api.get("/api/v1/audit-events")).status).toBe(200);
    expect((await api.post("/api/v1/api-keys", { name: "More", scopes: ["*"] })).status).toBe(403);
    await changeRole(tenant.caller, { ...idOf(admin), role: "member" });
    expect((await api.get("/api/v1/audit-events")).status).toBe(403);
    const { body } = await api.get("/api/v1/api-keys");
    expect(body.data).toMatchObject([{ id, last_used_at: expect.any(String) }]);
    expect(JSON.stringify([body, (await tenant.api.get("/api/v1/audit-events")).body])).not.toContain(key);

    await tenant.api.delete(`/api/v1/api-keys/${id}`);
    expect((await api.get("/api/v1/api-keys")).status).toBe(401);
    await expectAudited(tenant.id, "auth.api_key.failure", { targetId: id, metadata: { reason: "revoked" } });
  });

  test("one expires, makes no key that outlives it, and is rate limited", async () => {
    const tenant = await createTenant();
    expect((await client(await tenant.createKey({ expiresAt: ago(1) })).get("/api/v1/members")).status).toBe(401);
    const expiresAt = new Date(Date.now() + 600_000);
    const child = await client(await tenant.createKey({ expiresAt })).post("/api/v1/api-keys", {
      name: "Child",
      scopes: ["*"],
    });
    expect(child.body.expires_at).toBe(expiresAt.toISOString());
    const answers = await Promise.all(Array.from({ length: 21 }, () => tenant.api.get("/api/v1/organization")));
    expect(answers.filter(({ status }) => status === 429).map(({ headers }) => headers.has("retry-after"))).toEqual([
      true,
    ]);
  });
});

test("with sign-up closed, a provider admits only an invited address that it has verified", async () => {
  const tenant = await createTenant();
  const email = `${unique("guest")}@example.com`;
  const arrive = (emailVerified) =>
    signInWithProvider({ provider: "github", subject: email, email, emailVerified, name: "Guest" }, freshOrigin());
  expect(await arrive(true)).toBe("invitation_only");
  await tenant.api.post("/api/v1/invitations", { emails: [email] });
  expect(await arrive(false)).toBe("invitation_only");
  expect(await reload({ secret: (await arrive(true)).session })).toMatchObject({ email, emailVerified: true });
});

test("a dangerous act that stops at the sudo prompt is in the organization's log", async () => {
  const { id, slug, caller } = await createTenant();
  const lapsed = { ...caller, session: { ...caller.session, sudoAt: null } };
  expect(await refusal(changeSlug(lapsed, { slug: unique("new"), confirmation: slug }))).toBe("sudo_required");
  await expectAudited(id, "auth.sudo.challenge", { outcome: "failure", actorId: caller.userId });
});
