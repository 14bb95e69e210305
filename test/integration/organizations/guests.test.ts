import { beforeEach, expect, test } from "vitest";
import { reportSales } from "@/lib/dashboard/report-sales";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { inviteMembers } from "@/lib/organizations/invitations/invite-members";
import { acceptInvitation } from "@/lib/organizations/invitations/my-invitations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { listSubscriptions, subscribe, unsubscribe } from "@/lib/reports/manage-subscriptions";
import { listSites } from "@/lib/sites/list-sites";
import { updateSite } from "@/lib/sites/update-site";
import { queryStats } from "@/lib/stats/query-stats";
import { refusal } from "../../support/accounts";
import { useGatehouse } from "../../support/gatehouse";
import { addGuest, tokenOf } from "../../support/guests";
import { auditEntries, createTenant, expectAudited, signedInUser } from "../../support/tenants";

useGatehouse({ worker: false });

let tenant;
let site;
let other;
beforeEach(async () => {
  tenant = await createTenant();
  [site, other] = [await tenant.addSite(), await tenant.addSite()];
});

const put = (email, role, { domain } = site) =>
  tenant.api.put("/api/v1/sites/guests", { site_id: domain, email, role });
const list = async (query = "") => (await tenant.api.get(`/api/v1/sites/guests?site_id=${site.domain}${query}`)).body;
const remove = (email, { domain } = site) =>
  tenant.api.delete(`/api/v1/sites/guests/${encodeURIComponent(email)}?site_id=${domain}`);
const domainsSeenBy = async (user) =>
  (await listSites((await enterOrganization(user, tenant.slug)).caller, {})).sites.map(({ domain }) => domain).sort();
const subscribedTo = async ({ domain }, caller = tenant.caller) =>
  (await listSubscriptions(caller, { domain })).data.map(({ email }) => email);

test("Plausible's routes invite, list, page through and remove guests, and name the team", async () => {
  const { user } = await addGuest(tenant, site, "viewer");
  const invited = { email: "client@example.com", role: "editor", status: "invited" };
  expect((await put("Client@Example.com", "editor")).body).toEqual(invited);
  expect((await put(invited.email, "editor")).body).toEqual(invited);
  expect(await auditEntries(tenant.id, "invitation.create")).toHaveLength(2);

  const accepted = { email: user.email, role: "viewer", status: "accepted" };
  expect((await list()).guests).toEqual([invited, accepted]);
  const first = await list("&limit=1");
  expect([first.guests, (await list(`&limit=1&after=${first.meta.after}`)).guests]).toEqual([[invited], [accepted]]);
  expect((await put(user.email, "editor")).body).toEqual({ ...accepted, role: "editor" });
  expect((await put(tenant.user.email, "viewer")).body.error).toMatch(/is a member/);
  expect((await tenant.api.get("/api/v1/members")).body.data).toHaveLength(1);

  for (const email of [invited.email, user.email]) expect((await remove(email)).body).toEqual({ deleted: true });
  expect((await list()).guests).toEqual([]);
  expect(await enterOrganization(user, tenant.slug)).toBeNull();
  await expectAudited(tenant.id, "member.guest_remove", { targetLabel: user.email });
  expect((await tenant.api.get("/api/v1/sites/teams")).body).toEqual({
    teams: [{ id: tenant.id, name: tenant.slug, api_available: true }],
    meta: { after: null, before: null, limit: 100 },
  });
});

test("a guest sees their own sites alone, also in a query over all sites, and no sales", async () => {
  for (const { domain } of [site, other]) {
    const event = { timestamp: "2024-01-01T00:00:00Z", visitor: "a", name: "pageview", hostname: "h", pathname: "/" };
    await tenant.api.post(`/api/v1/sites/${domain}/backfill`, JSON.stringify(event), {
      "content-type": "application/x-ndjson",
    });
  }
  const { user, caller } = await addGuest(tenant, site, "editor");
  const sitesCountedFor = async (asker) => {
    const query = { site_id: "*", metrics: ["pageviews"], date_range: "all", dimensions: ["visit:site"] };
    return (await queryStats(asker, query)).results.map(({ dimensions }) => dimensions[0]);
  };
  expect(await sitesCountedFor(tenant.caller)).toHaveLength(2);
  expect(await sitesCountedFor(caller)).toEqual([site.domain]);
  expect(await domainsSeenBy(user)).toEqual([site.domain]);
  expect(await refusal(reportSales(caller, site.domain, { date_range: "all" }))).toBe("forbidden");

  await updateSite(caller, { site_id: site.domain, timezone: "Asia/Tokyo" });
  for (const change of [{ domain: "moved.example" }, { retention_days: 1 }, { script_id: "pa-someoneelses" }]) {
    expect(await refusal(updateSite(caller, { site_id: site.domain, ...change }))).toBe("forbidden");
  }
  await addGuest(tenant, other, "viewer", user);
  await remove(user.email);
  expect(await domainsSeenBy(user)).toEqual([other.domain]);
});

test("a guest's reports go to them alone, and end with their access even if their address has changed", async () => {
  const { user, caller } = await addGuest(tenant, site, "editor");
  const weekly = { domain: site.domain, kind: "weekly" };
  const owners = await subscribe(tenant.caller, { ...weekly, email: tenant.user.email });
  await subscribe(caller, { ...weekly, email: user.email });
  expect(await refusal(subscribe(caller, { ...weekly, email: "friend@example.com" }))).toBe("invalid");
  expect(await refusal(unsubscribe(caller, { domain: site.domain, id: owners.id }))).toBe("not_found");
  expect(await subscribedTo(site, caller)).toEqual([user.email]);

  await crossTenantDatabase().user.update({ where: { id: user.userId }, data: { email: `new-${user.email}` } });
  await remove(`new-${user.email}`);
  expect(await subscribedTo(site)).toEqual([tenant.user.email]);
});

test("a guest becomes a member by invitation and keeps their reports, and a member is never made a guest", async () => {
  const { user, caller } = await addGuest(tenant, site, "editor");
  await subscribe(caller, { domain: site.domain, kind: "weekly", email: user.email });
  await put(user.email, "viewer", other);
  const { data } = await inviteMembers(tenant.caller, { emails: [user.email], role: "member" });
  await acceptInvitation(user, { token: tokenOf(data[0]) });

  const [asGuest] = (await tenant.api.get("/api/v1/invitations")).body.data;
  expect(asGuest).toMatchObject({ role: "guest", site: other.domain, guest_role: "viewer" });
  await acceptInvitation(user, { id: asGuest.id });
  expect((await enterOrganization(user, tenant.slug)).caller.role).toBe("member");
  expect([(await list()).guests, await subscribedTo(site)]).toEqual([[], [user.email]]);
});

test("a withdrawn invitation admits nobody", async () => {
  const user = await signedInUser();
  await put(user.email, "viewer");
  const [{ id }] = (await tenant.api.get("/api/v1/invitations")).body.data;
  await remove(user.email);
  expect(await refusal(acceptInvitation(user, { id }))).toBe("conflict");
});

test("deleting a site removes the guests who had no other", async () => {
  const [leaving, staying] = [await addGuest(tenant, site, "viewer"), await addGuest(tenant, site, "viewer")];
  await addGuest(tenant, other, "viewer", staying.user);
  await tenant.api.delete(`/api/v1/sites/${site.domain}`);
  expect(await enterOrganization(leaving.user, tenant.slug)).toBeNull();
  expect(await domainsSeenBy(staying.user)).toEqual([other.domain]);
});

test("an editor cannot take away the script id that the site's snippets use", async () => {
  await tenant.api.put(`/api/v1/sites/${site.domain}`, { script_id: "pa-guestedit123" });
  const { caller } = await addGuest(tenant, site, "editor");
  expect(await refusal(updateSite(caller, { site_id: site.domain, script_id: null }))).toBe("forbidden");
  await updateSite(caller, { site_id: site.domain, script_id: "pa-guestedit123", timezone: "Asia/Tokyo" });
});
