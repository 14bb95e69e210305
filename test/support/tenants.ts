import { randomBytes } from "node:crypto";
import { expect } from "vitest";
import { createUser } from "@/lib/accounts/cross-tenant/create-user";
import { findSignedInUser, startSession } from "@/lib/accounts/cross-tenant/sessions";
import { createOrganization } from "@/lib/organizations/create-organization";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { issueApiKey } from "@/lib/organizations/issue-api-key";
import { hashPassword } from "@/lib/platform/crypto/password-hash";
import { NO_ORIGIN } from "@/lib/platform/operations/caller";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { createSite } from "@/lib/sites/create-site";
import { client } from "./http";
import { PASSWORD } from "./instance";

export const unique = (prefix) => `${prefix}-${randomBytes(5).toString("hex")}`;

let passwordHash;

/** A new person with a confirmed address, the usual password, and a fresh session whose secret is `secret`. */
export async function signedInUser(fields = {}) {
  passwordHash ??= await hashPassword(PASSWORD);
  const email = `${unique("user")}@example.com`;
  const user = await createUser({ email, name: "Test user", passwordHash, emailVerified: true, ...fields }, NO_ORIGIN);
  const secret = await startSession(user, "password", NO_ORIGIN);
  return { ...(await findSignedInUser(secret, NO_ORIGIN)), secret };
}

export function addMemberTo({ id: organizationId }, { userId }, role) {
  return crossTenantDatabase().membership.create({ data: { organizationId, userId, role } });
}

/** An organization with its owner, as a `caller` for operations and as an `api` client with a key of all scopes. */
export async function createTenant() {
  const user = await signedInUser();
  const { id, slug } = await createOrganization(user, { name: unique("org") });
  const { caller } = await enterOrganization(user, slug);
  const transact = transactor({ organizationId: id }, caller);

  async function createKey(fields = {}) {
    const key = { organizationId: id, creatorId: user.userId, name: "Test key", scopes: ["*"], ...fields };
    return (await transact((unit) => issueApiKey(unit, key))).secret;
  }

  async function addMember(role) {
    const member = await signedInUser();
    await addMemberTo({ id }, member, role);
    return { user: member, caller: (await enterOrganization(member, slug)).caller };
  }

  const addSite = (fields = {}) => createSite(caller, { domain: `${unique("site")}.example`, ...fields });
  const key = await createKey();
  return { id, slug, user, caller, transact, key, api: client(key), createKey, addMember, addSite };
}

/** An organization's or an account's audit entries, oldest first. */
export function auditEntries(streamId, action) {
  return crossTenantDatabase().auditEvent.findMany({ where: { streamId, action }, orderBy: { sequence: "asc" } });
}

/** Asserts that a stream's latest entry of an action has these fields, and returns it. */
export async function expectAudited(streamId, action, fields = {}) {
  const entry = (await auditEntries(streamId, action)).at(-1);
  expect(entry, `an audit entry for ${action}`).toMatchObject({ action, ...fields });
  return entry;
}
