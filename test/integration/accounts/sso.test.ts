import { afterAll, beforeEach, expect, test } from "vitest";
import { finishSignIn } from "@/lib/accounts/cross-tenant/second-factor";
import { findSignedInUser } from "@/lib/accounts/cross-tenant/sessions";
import { linkProvider } from "@/lib/accounts/cross-tenant/sign-in-with-provider";
import { discoverIssuer, readOidcProfile } from "@/lib/accounts/oidc";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { inviteMembers } from "@/lib/organizations/invitations/invite-members";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import { leaveOrganization } from "@/lib/organizations/members/leave-organization";
import { HOUR } from "@/lib/platform/durations";
import { domainProof } from "@/lib/platform/network/dns";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { findIssuer } from "@/lib/sso/cross-tenant/find-issuer";
import { routeSignIn } from "@/lib/sso/cross-tenant/route-sign-in";
import { signInWithIssuer } from "@/lib/sso/cross-tenant/sign-in-with-issuer";
import { clientOf } from "@/lib/sso/issuer-client";
import { getSso, removeSso, saveSso } from "@/lib/sso/manage-connection";
import { addSsoDomain, removeSsoDomain, verifySsoDomain } from "@/lib/sso/manage-domains";
import { requireSso } from "@/lib/sso/sso-rule";
import { enrolTotp, freshOrigin, nextCode, refusal, reload } from "../../support/accounts";
import { serveDns } from "../../support/dns";
import { useGatehouse } from "../../support/gatehouse";
import { serve } from "../../support/http";
import { addMemberTo, createTenant, expectAudited, signedInUser, unique } from "../../support/tenants";

// The protocol is tried against a real provider in the system test. These are the rules around it.
// The issuer at 127.0.0.1 is reachable by the operator's allowance, and 127.0.0.2 plays the private network.
const issuer = await serve(({ url }, response) => {
  const [, name] = url.split("/");
  if (name === "moved") return response.writeHead(302, { location: url.replace("moved", "acme") }).end();
  if (name === "userinfo")
    return response.end(JSON.stringify({ sub: "1", email: "info@example.com", email_verified: "true" }));
  response.end(
    JSON.stringify({
      issuer: name === "renamed" ? "https://elsewhere.example" : `${issuer.url}/${name}/`,
      authorization_endpoint: name === "scripted" ? "javascript:alert(1)" : `${issuer.url}/authorize`,
      token_endpoint: `${issuer.url}/token`,
      padding: name === "endless" ? "x".repeat(2 ** 21) : "",
    }),
  );
});
const dns = await serveDns();
afterAll(() => Promise.all([issuer.close(), dns.close()]));
useGatehouse({ worker: false, settings: { DNS_SERVERS: dns.address, WEBHOOK_ALLOWED_RANGES: "127.0.0.1" } });

let tenant;
let domain;
let domainId;

const save = (url, fields) =>
  saveSso(tenant.caller, { issuer: url, client_id: "id", client_secret: "secret", ...fields });
const publish = (...tenants) =>
  dns.set(
    "TXT",
    `_gatehouse.${domain}`,
    tenants.map(({ id }) => domainProof(id, domain).value),
  );

beforeEach(async () => {
  [tenant, domain] = [await createTenant(), `${unique("corp")}.example`];
  domainId = await addSsoDomain(tenant.caller, { domain: ` @${domain.toUpperCase()} ` });
  publish(tenant);
  await verifySsoDomain(tenant.caller, domainId);
  await save(`${issuer.url}/acme`, { default_role: "member" });
});

async function arrive(email, signedIn = null, subject = email) {
  const connection = await findIssuer({ id: tenant.id });
  const profile = { provider: `sso-${tenant.id}`, subject, email, emailVerified: true, name: "Sam" };
  return signInWithIssuer(connection, profile, { origin: freshOrigin(), signedIn });
}

const sessionOf = ({ admission }) => findSignedInUser(admission.session, freshOrigin());
const roleOf = async (user, { slug } = tenant) => (await enterOrganization(user, slug))?.caller.role;

test("sign-in is routed by a proven domain, which one organization holds until its record is gone", async () => {
  const route = (email) => routeSignIn({ email }, null, freshOrigin());
  const rival = await createTenant();
  const claim = await addSsoDomain(rival.caller, { domain });
  await saveSso(rival.caller, { issuer: `${issuer.url}/rival`, client_id: "id", client_secret: "secret" });
  expect(await refusal(verifySsoDomain(rival.caller, claim))).toBe("conflict");
  publish(tenant, rival);
  expect(await refusal(verifySsoDomain(rival.caller, claim))).toBe("conflict");
  expect(await route(`Sam@${domain}`)).toBe(`sso-${tenant.id}`);
  expect(await refusal(route(`sam@sub.${domain}`))).toBe("not_found");

  publish(rival);
  await verifySsoDomain(rival.caller, claim);
  expect(await route(`sam@${domain}`)).toBe(`sso-${rival.id}`);
  await expectAudited(tenant.id, "auth.sso.domain_remove", { actorType: "system" });
});

test("newcomers of the domain join with the default or the invited role, and a removed one stays out", async () => {
  const sam = await sessionOf(await arrive(`sam@${domain}`));
  expect(await roleOf(sam)).toBe("member");
  await inviteMembers(tenant.caller, { emails: [`boss@${domain}`], role: "admin" });
  expect(await roleOf(await sessionOf(await arrive(`boss@${domain}`)))).toBe("admin");
  for (const email of ["sam@example.com", `sam@sub.${domain}`, `sam@${domain}.example`])
    expect(await arrive(email, null, sam.email)).toBe("foreign_domain");
  expect(await arrive(undefined, null, "nobody")).toBe("no_email");

  await tenant.api.delete(`/api/v1/members/${sam.userId}`);
  expect(await arrive(sam.email)).toBe("removed");
  await expectAudited(tenant.id, "auth.sso.failure", { metadata: { reason: "removed" } });
});

test("an existing account is reached only once its holder has connected it, and then opens nothing else", async () => {
  const holder = await signedInUser({ email: `ada@${domain}` });
  const elsewhere = await createTenant();
  await addMemberTo(elsewhere, holder, "owner");
  const { secret } = await enrolTotp(holder);
  expect(await arrive(holder.email)).toBe("has_account");
  expect(await arrive(`other@${domain}`, holder)).toBe("other_address");
  expect(await arrive(holder.email, { ...holder, session: { ...holder.session, sudoAt: null } })).toBe("confirm_first");
  expect(await arrive(holder.email, holder)).toEqual({ slug: tenant.slug });
  expect(await arrive(holder.email, null, "an impostor's subject")).toBe("has_account");

  const { admission } = await arrive(holder.email);
  expect(admission.session).toBeUndefined();
  const confined = await findSignedInUser(
    await finishSignIn(admission.pending, { code: nextCode(secret) }, freshOrigin()),
    freshOrigin(),
  );
  expect([await roleOf(confined), await roleOf(confined, elsewhere)]).toEqual(["member", undefined]);
  expect(await listMyOrganizations(confined, {})).toMatchObject([{ id: tenant.id }]);
  expect(await refusal(leaveOrganization(confined, { id: elsewhere.id }))).toBe("not_found");
  expect(await linkProvider(confined, { provider: "github", subject: "1" })).toBe("confined");
  expect(await roleOf(await reload(holder), elsewhere)).toBe("owner");

  await removeSso(tenant.caller, {});
  expect(await crossTenantDatabase().session.findMany({ where: { userId: holder.userId } })).toMatchObject([
    { id: holder.session.id },
  ]);
});

test("requiring it needs a sign-in that worked, spares owners, and lapses when nobody could meet it", async () => {
  const require = () => requireSso(tenant.caller, { required: true });
  const isRequired = async () => (await getSso(tenant.caller, {})).required;
  const member = await signedInUser({ email: `ada@${domain}` });
  await addMemberTo(tenant, member, "admin");
  expect(await refusal(require())).toBe("conflict");
  await arrive(`sam@${domain}`);
  await require();
  expect([await roleOf(tenant.user), await refusal(roleOf(member))]).toEqual(["owner", "forbidden"]);
  await arrive(member.email, member);
  expect(await roleOf(await reload(member))).toBe("admin");
  const lapsed = { ...member, session: { ...member.session, ssoSignIns: { [tenant.id]: Date.now() - 13 * HOUR } } };
  expect(await refusal(roleOf(lapsed))).toBe("forbidden");

  await save(`${issuer.url}/acme/`, { client_secret: null });
  expect(await isRequired()).toBe(true);
  expect(await refusal(save(`${issuer.url}/next`, { client_secret: null }))).toBe("invalid");
  await save(`${issuer.url}/next`);
  expect(await isRequired()).toBe(false);
  await arrive(`sam@${domain}`);
  await require();
  await removeSsoDomain(tenant.caller, domainId);
  expect(await isRequired()).toBe(false);
});

test("an issuer is fetched through the guard, and what is wrong with one is named", async () => {
  dns.set("A", "intranet.example", ["127.0.0.2"]);
  const problems = {
    [`http://127.0.0.2:${issuer.port}`]: /private or reserved/,
    [`https://intranet.example:${issuer.port}`]: /private or reserved/,
    [`${issuer.url}/moved`]: /answered 302/,
    [`${issuer.url}/endless`]: /longer than/,
    [`${issuer.url}/scripted`]: /does not describe/,
    [`${issuer.url}/renamed`]: /set to http.*renamed, but calls itself https:\/\/elsewhere.example/,
  };
  for (const [url, problem] of Object.entries(problems)) await expect(save(url), url).rejects.toThrow(problem);
  const client = clientOf(await findIssuer({ id: tenant.id }));
  await expect(client.fetch(`http://127.0.0.2:${issuer.port}/token`, { method: "POST" })).rejects.toThrow(
    /private or reserved/,
  );
});

test("the address is the first claim that holds one, else the userinfo endpoint's, and is verified only on good grounds", async () => {
  const client = { id: "oidc", issuer: `${issuer.url}/acme`, emailClaims: ["email", "upn"], trustsEmail: false, fetch };
  const metadata = { ...(await discoverIssuer(client)), userinfo_endpoint: `${issuer.url}/userinfo` };
  const read = (claims, changes) =>
    readOidcProfile({ ...client, ...changes }, metadata, { idToken: { sub: "1", ...claims }, accessToken: "a" });
  const entra = { email: "not an address", upn: "Ada@Example.com", email_verified: true };
  expect(await read(entra)).toMatchObject({ email: "ada@example.com", emailVerified: false });
  expect(await read(entra, { trustsEmail: true })).toMatchObject({ email: "ada@example.com", emailVerified: true });
  expect(await read({})).toMatchObject({ email: "info@example.com", emailVerified: true });
  await expect(read({ sub: "2" })).rejects.toThrow(/someone else/);
});
