import { readFileSync } from "node:fs";
import { describe, expect, test, vi } from "vitest";
import { signUp } from "@/lib/accounts/cross-tenant/sign-up";
import { settleDueClaims } from "@/lib/claims/cross-tenant/settle-claim";
import { findTrackedSite } from "@/lib/ingest/cross-tenant/find-tracked-site";
import { announceEventLimits } from "@/lib/operator/cross-tenant/announce-event-limits";
import { createOrganization } from "@/lib/organizations/create-organization";
import { acceptInvitation } from "@/lib/organizations/invitations/my-invitations";
import { settings } from "@/lib/platform/config/settings";
import { domainProof } from "@/lib/platform/network/dns";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { freshOrigin, refusal, successes } from "../../support/accounts";
import { inboxDrained } from "../../support/gatehouse";
import { tokenOf } from "../../support/guests";
import { ended, formOf } from "../../support/imports";
import { PASSWORD } from "../../support/instance";
import { addLink } from "../../support/links";
import { auditEntries, createTenant, expectAudited, signedInUser, unique } from "../../support/tenants";
import { change, namedOperator, operator, send, usageOf, useHosting, withSettings } from "./hosting";

const { mailbox, dns, prove } = await useHosting();

describe("limits", () => {
  const codesOf = async (requests) =>
    (await Promise.all(requests)).map(({ status, body }) => (status === 403 ? body.error.code : status)).sort();
  const twoOfSix = [201, 201, ...Array(4).fill("limit_reached")];
  const sixTimes = (request) => codesOf(Array.from({ length: 6 }, request));

  test("there are none unless set, an organization's own come before the defaults, and bad ones are refused", async () => {
    const tenant = await createTenant();
    const none = { used: 0, limit: null };
    expect(await usageOf(tenant)).toEqual({
      sites: none,
      links: none,
      members: { ...none, used: 1 },
      monthly_events: none,
    });
    withSettings({ LIMIT_SITES: 3, LIMIT_LINKS: 4 });
    await change(tenant, { limits: { sites: null, members: 9 } });
    const { body } = await change(tenant, { limits: { members: "default", monthly_events: 5 } });
    expect(body.limits).toEqual({ sites: null, links: 4, members: null, monthly_events: 5 });
    for (const limits of [{ sites: -1 }, { sites: 1.5 }, { site: 1 }, { links: "many" }]) {
      expect((await change(tenant, { limits })).status).toBe(422);
    }
  });

  test("sites hold under parallel requests and against a transfer", async () => {
    const [tenant, sender] = [await createTenant(), await createTenant()];
    await change(tenant, { limits: { sites: 2 } });
    const statuses = await Promise.all(
      Array.from({ length: 6 }, () => tenant.api.post("/api/v1/sites", { domain: `${unique("site")}.example` })),
    );
    expect(statuses.map(({ status }) => status).sort()).toEqual([200, 200, 403, 403, 403, 403]);
    expect(statuses.find(({ status }) => status === 403).body.code).toBe("limit_reached");
    const { domain } = await sender.addSite();
    const { body } = await sender.api.post("/api/v1/site-transfers", { domain, organization: tenant.slug });
    expect(await codesOf([tenant.api.post(`/api/v1/site-transfers/${body.id}/accept`)])).toEqual(["limit_reached"]);
  });

  test("links hold under parallel requests, in bulk, in an import and on restoring", async () => {
    const tenant = await createTenant();
    const { api } = tenant;
    const url = "https://shop.example/";
    const archived = await addLink(tenant);
    await api.delete(`/api/v1/links/${archived.id}`);
    await change(tenant, { limits: { links: 2 } });
    expect(await sixTimes(() => api.post("/api/v1/links", { url }))).toEqual(twoOfSix);
    expect(await codesOf([api.patch(`/api/v1/links/${archived.id}`, { archived: false })])).toEqual(["limit_reached"]);

    await change(tenant, { limits: { links: 3 } });
    const { body } = await api.post("/api/v1/links/bulk", { links: [{ url }, { url }] });
    expect(body.results).toMatchObject([{ status: "ok" }, { error: { code: "limit_reached" } }]);
    await change(tenant, { limits: { links: 5 } });
    const file = formOf({ "links.csv": `url,key\n${[1, 2, 3].map(() => `${url},${unique("key")}\n`).join("")}` });
    expect(JSON.stringify(await ended(api, await api.post("/api/v1/links/import", file)))).toContain("limit of links");
    expect((await usageOf(tenant)).links).toEqual({ used: 5, limit: 5 });
  });

  test("members hold under parallel invitations, for guests, and when the limit falls before one is accepted", async () => {
    const tenant = await createTenant();
    const invite = (email) => tenant.api.post("/api/v1/invitations", { emails: [email] });
    const invitee = await signedInUser();
    const [invitation] = (await invite(invitee.email)).body.data;
    await change(tenant, { limits: { members: 4 } });
    expect(await sixTimes(() => invite(`${unique("new")}@example.com`))).toEqual(twoOfSix);
    const guest = { site_id: (await tenant.addSite()).domain, email: "guest@example.com", role: "viewer" };
    expect((await tenant.api.put("/api/v1/sites/guests", guest)).status).toBe(403);

    await change(tenant, { limits: { members: 1 } });
    expect(await refusal(acceptInvitation(invitee, { token: tokenOf(invitation) }))).toBe("limit_reached");
    await change(tenant, { limits: { members: 2 } });
    await acceptInvitation(invitee, { token: tokenOf(invitation) });
  });

  test("events go on past their limit, count by site also once it is gone, and everyone is told once", async () => {
    const [tenant, named] = [await createTenant(), await namedOperator()];
    const [busy, quiet] = [await tenant.addSite(), await tenant.addSite()];
    await change(tenant, { limits: { monthly_events: 2 } });
    for (const site of [busy, busy, quiet]) await send(site);
    await send(busy, { name: "engagement", e: 1000, sd: 50 });
    await send(busy, { name: "Signup" });
    await inboxDrained();
    await tenant.api.delete(`/api/v1/sites/${quiet.domain}`);
    expect((await usageOf(tenant)).monthly_events).toEqual({ used: 4, limit: 2 });
    expect((await tenant.api.get("/api/v1/usage/months")).body.data).toMatchObject([
      {
        month: new Date().toISOString().slice(0, 7),
        sites: [
          { domain: busy.domain, events: 3 },
          { domain: quiet.domain, events: 1 },
        ],
      },
    ]);
    expect((await operator("get", "/status")).body.heaviest[0]).toMatchObject({ id: tenant.id, monthly_events: 4 });

    await Promise.all([announceEventLimits(), announceEventLimits()]);
    expect(await auditEntries(tenant.id, "organization.event_limit_exceed")).toHaveLength(1);
    for (const { email } of [tenant.user, named]) await mailbox.take(email, /past its limit/);
    await vi.waitFor(() =>
      expect(readFileSync(`${process.env.DATA_DIR}/extension.ndjson`, "utf8")).toContain("usage.limit_exceeded"),
    );
  });
});

describe("who may join and found", () => {
  test("settings and the extension decide who creates organizations, and how many", async () => {
    const user = await signedInUser();
    const create = (who, name = unique("org")) => createOrganization(who, { name });
    await expect(create(user, "Unpaid")).rejects.toThrow("Choose a plan first.");
    withSettings({ ORGANIZATIONS_PER_USER: 2, ORGANIZATION_CREATORS: "confirmed" });
    expect(await refusal(create({ ...user, emailVerified: false }))).toBe("forbidden");
    expect(await successes([1, 2, 3, 4].map(() => create(user)))).toBe(2);

    settings().ORGANIZATION_CREATORS = "operators";
    const customer = await signedInUser();
    expect(await refusal(create(customer))).toBe("forbidden");
    const { body } = await operator("post", "/organizations", { name: "Paid", owner_email: customer.email });
    expect((await operator("get", `/organizations/${body.id}`)).body.members).toMatchObject([
      { email: customer.email, role: "owner" },
    ]);
  });

  test("throwaway mail domains are refused only when that is asked for", async () => {
    const attempt = (email) => signUp({ name: "New", email, password: PASSWORD }, freshOrigin());
    await attempt("one@mailinator.com");
    withSettings({ REFUSE_THROWAWAY_MAIL: true });
    for (const email of ["two@Mailinator.com", "two@x.mailinator.com"])
      expect(await refusal(attempt(email))).toBe("invalid");
    await attempt("three@gmail.com");
  });
});

describe("domain claims", () => {
  async function dispute() {
    const [owner, squatter] = [await createTenant(), await createTenant()];
    const site = await squatter.addSite();
    const claim = () => owner.api.post("/api/v1/domain-claims", { domain: site.domain });
    expect((await claim()).body.error.message).toContain(domainProof(owner.id, site.domain).value);
    prove(owner, site.domain);
    return { owner, squatter, site, id: (await claim()).body.id };
  }

  async function letNoticeRunOut() {
    await crossTenantDatabase().domainDispute.updateMany({ data: { dueAt: new Date() } });
    await settleDueClaims();
  }

  const pageviewsOf = async ({ api }, site_id) =>
    (await api.post("/api/v2/query", { site_id, metrics: ["pageviews"], date_range: "day" })).body.results[0]
      .metrics[0];

  test("after the notice the name passes, and the squatter keeps the data", async () => {
    const { owner, squatter, site } = await dispute();
    const add = ({ api }) => api.post("/api/v1/sites", { domain: site.domain });
    await send(site);
    await send(site);
    expect((await mailbox.take(squatter.user.email, /claimed/)).text).not.toContain(owner.slug);
    expect((await squatter.api.get("/api/v1/domain-claims")).body.data).toMatchObject([{ direction: "incoming" }]);
    await expectAudited(squatter.id, "site.domain_claim", { actorId: null, actorLabel: null });
    await settleDueClaims();
    expect((await add(owner)).status).toBe(400);

    await letNoticeRunOut();
    expect((await add(squatter)).status).toBe(400);
    expect((await add(owner)).status).toBe(200);
    const [kept] = (await squatter.api.get("/api/v1/sites")).body.sites;
    expect(kept.domain).toMatch(/\.invalid$/);
    await expect.poll(async () => (await findTrackedSite(site.domain))?.organizationId).toBe(owner.id);
    await send(site);
    await inboxDrained();
    expect([await pageviewsOf(owner, site.domain), await pageviewsOf(squatter, kept.domain)]).toEqual([1, 2]);
  });

  test("a claim fails if its proof is gone or the holder has one too, and an operator can decide early", async () => {
    const [lapsed, defended, decided] = [await dispute(), await dispute(), await dispute()];
    dns.set("TXT", `_gatehouse.${lapsed.site.domain}`, []);
    const proofs = [defended.owner, defended.squatter].map(({ id }) => domainProof(id, defended.site.domain).value);
    dns.set("TXT", `_gatehouse.${defended.site.domain}`, proofs);
    expect((await decided.squatter.api.delete(`/api/v1/domain-claims/${decided.id}`)).status).toBe(404);
    await operator("patch", `/domain-claims/${decided.id}`, { outcome: "granted" });
    await letNoticeRunOut();
    for (const [{ squatter, site }, outcome] of [
      [lapsed, "unproved"],
      [defended, "defended"],
      [decided, "granted"],
    ]) {
      await expectAudited(squatter.id, "site.domain_claim_settle", { metadata: { outcome } });
      const { status } = await squatter.api.get(`/api/v1/sites/${site.domain}`);
      expect(status).toBe(outcome === "granted" ? 404 : 200);
    }
  });
});
