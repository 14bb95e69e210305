import { randomUUID } from "node:crypto";
import { readFileSync } from "node:fs";
import { afterAll, describe, expect, onTestFinished, test, vi } from "vitest";
import { signUp } from "@/lib/accounts/cross-tenant/sign-up";
import { renameAccount } from "@/lib/accounts/rename-account";
import { settleDueClaims } from "@/lib/claims/cross-tenant/settle-claim";
import { findShare } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { findTrackedSite } from "@/lib/ingest/cross-tenant/find-tracked-site";
import { announceEventLimits } from "@/lib/operator/cross-tenant/announce-event-limits";
import { updateOrganization } from "@/lib/operator/cross-tenant/change-organization";
import { reportLink } from "@/lib/operator/cross-tenant/link-reports";
import { setOperator } from "@/lib/operator/cross-tenant/name-operators";
import { operatorOf } from "@/lib/operator/define-operator-operation";
import { OPERATOR_ROUTES } from "@/lib/operator/routes";
import { createOrganization } from "@/lib/organizations/create-organization";
import { acceptInvitation } from "@/lib/organizations/invitations/my-invitations";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { settings } from "@/lib/platform/config/settings";
import { jobQueue } from "@/lib/platform/jobs/queues";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { domainProof } from "@/lib/platform/network/dns";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { freshOrigin, refusal, reload, successes } from "../../support/accounts";
import { serveDns } from "../../support/dns";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { tokenOf } from "../../support/guests";
import { client } from "../../support/http";
import { ended, formOf } from "../../support/imports";
import { PASSWORD } from "../../support/instance";
import { addLink, getOnHost, pathOf } from "../../support/links";
import { useMailbox } from "../../support/smtp";
import { auditEntries, createTenant, expectAudited, signedInUser, unique } from "../../support/tenants";

const TOKEN = "the-operators-own-token";
const [mailbox, dns] = [useMailbox(), await serveDns()];
afterAll(() => dns.close());
useGatehouse({
  settings: async () => ({
    ...(await mailbox.settings()),
    OPERATOR_TOKEN: TOKEN,
    DNS_SERVERS: dns.address,
    LINK_BLOCKED_HOSTS: "listed.example",
    EXTENSION_MODULE: "test/support/sample-extension.mjs",
  }),
});

const operator = (method, path, body) => client(TOKEN)[method](`/api/operator${path}`, body);
const change = ({ id }, changes) => operator("patch", `/organizations/${id}`, changes);
const takeDown = (what) => operator("post", "/takedowns", { ...what, reason: "Phishing" });
const usageOf = async ({ api }) => (await api.get("/api/v1/usage")).body;
const prove = ({ id }, domain) => dns.set("TXT", `_gatehouse.${domain}`, [domainProof(id, domain).value]);
const send = ({ domain }, fields) =>
  client().post("/api/event", { name: "pageview", domain, url: `https://${domain}/`, ...fields });
const expectAnswer = (link, status) =>
  expect.poll(async () => (await client().get(pathOf(link))).status, { interval: 20 }).toBe(status);

function withSettings(changes) {
  const before = Object.fromEntries(Object.keys(changes).map((name) => [name, settings()[name]]));
  Object.assign(settings(), changes);
  onTestFinished(() => Object.assign(settings(), before));
}

async function namedOperator() {
  const user = await signedInUser();
  await setOperator(user.email, true);
  return { ...user, ...(await reload(user)) };
}

describe("who is an operator", () => {
  test("every route is unknown to strangers, to tenants' keys, and to all while no token is set", async () => {
    const { key } = await createTenant();
    const unknown = (await client().get("/api/v1/nothing")).body;
    for (const { method, path } of OPERATOR_ROUTES) {
      for (const token of [undefined, key, `${TOKEN}x`]) {
        const { status, body } = await client(token)[method.toLowerCase()](path.replace(/\{\w+\}/, randomUUID()));
        expect([status, body], `${method} ${path}`).toEqual([404, unknown]);
      }
    }
    withSettings({ OPERATOR_TOKEN: undefined });
    expect((await operator("get", "/status")).status).toBe(404);
  });

  test("a person needs to be named, a second factor, their own session, and sudo for a change", async () => {
    const [tenant, named] = [await createTenant(), await namedOperator()];
    const codeFor = (user) => refusal((async () => updateOrganization(operatorOf(user), { id: tenant.id }))());
    const ready = { ...named, hasSecondFactor: true };
    expect(await codeFor({ ...tenant.user, hasSecondFactor: true })).toBe("not_found");
    expect(await codeFor(named)).toBe("forbidden");
    expect(await codeFor({ ...ready, session: { ...ready.session, confinedTo: tenant.id } })).toBe("not_found");
    expect(await codeFor({ ...ready, session: { ...ready.session, sudoAt: null } })).toBe("sudo_required");

    await updateOrganization(operatorOf({ ...ready, origin: freshOrigin() }), { id: tenant.id, limits: { sites: 1 } });
    const byOperator = { actorType: "operator", targetId: tenant.id };
    await expectAudited(INSTANCE_STREAM, "organization.limits_change", { ...byOperator, actorLabel: named.email });
    await expectAudited(tenant.id, "organization.limits_change", { ...byOperator, actorLabel: null, address: null });
    expect((await operator("patch", `/users/${named.userId}`, { suspended: true, reason: "x" })).status).toBe(409);
    await setOperator(named.email, false);
    expect(await codeFor({ ...(await reload(named)), hasSecondFactor: true })).toBe("not_found");
  });

  test("organizations, users, sites and links are found and paged, and no answer holds a credential", async () => {
    const [tenant] = [await createTenant(), await createTenant()];
    const site = await tenant.addSite();
    const link = await addLink(tenant, { ios_url: "https://only-on-ios.example/", password: "open sesame" });
    const found = async (path, search) =>
      (await operator("get", `${path}?search=${encodeURIComponent(search)}`)).body.data.map(({ id }) => id);
    for (const search of [tenant.slug.toUpperCase(), tenant.id, tenant.user.email, site.domain]) {
      expect(await found("/organizations", search), search).toEqual([tenant.id]);
    }
    expect(await found("/organizations", "%")).toEqual([]);
    expect(await found("/users", tenant.user.email)).toEqual([tenant.user.userId]);
    expect(await found("/sites", site.domain)).toEqual([site.id]);
    for (const search of [link.short_url, link.key, "only-on-ios"])
      expect(await found("/links", search)).toEqual([link.id]);

    const first = (await operator("get", "/organizations?limit=1")).body;
    const second = (await operator("get", `/organizations?limit=1&cursor=${first.next_cursor}`)).body;
    expect(second.data).toMatchObject([{ id: tenant.id, usage: { sites: { used: 1 }, links: { used: 1 } } }]);
    for (const { path } of OPERATOR_ROUTES.filter(({ method }) => method === "GET")) {
      const { status, body } = await client(TOKEN).get(path.replace("{id}", tenant.id));
      expect(status, path).toBe(200);
      expect(JSON.stringify(body), path).not.toMatch(/argon2|gh_|secret|password/i);
    }
    expect((await change({ id: "nonsense" }, {})).status).toBe(404);
    expect((await change({ id: randomUUID() }, {})).status).toBe(404);
  });

  test("a failed job is shown without its arguments and retried, and a ban is lifted", async () => {
    const tenant = await createTenant();
    await jobQueue().add("deliver-mail", { organizationId: tenant.id, payload: "a tenant's words" });
    const failed = async () => (await operator("get", "/failed-jobs")).body.data;
    await expect.poll(failed).toMatchObject([{ name: "deliver-mail", error: expect.stringMatching(/^Bad arguments/) }]);
    const [job] = await failed();
    expect(JSON.stringify(job)).not.toContain("tenant's words");
    expect((await operator("post", "/failed-jobs/retry", { job: job.id })).body).toEqual({ retried: 1 });
    for (const stream of [INSTANCE_STREAM, tenant.id]) await expectAudited(stream, "gatehouse.retry");

    const data = { address: "203.0.113.9", reason: "Probing", count: 1, expiresAt: new Date(Date.now() + 60_000) };
    await crossTenantDatabase().instanceBan.create({ data });
    expect((await operator("get", "/bans")).body.data).toMatchObject([{ address: data.address }]);
    await operator("delete", `/bans/${data.address}`);
    expect((await operator("get", "/bans")).body.data).toEqual([]);
    expect((await auditEntries(INSTANCE_STREAM)).at(-1)).toMatchObject({
      actorType: "operator",
      targetLabel: data.address,
    });
  });
});

describe("suspension", () => {
  test("an organization stops, rests and can be exported, its neighbour goes on, and all resumes", async () => {
    const [tenant, neighbour] = [await createTenant(), await createTenant()];
    const [site, link, other] = [await tenant.addSite(), await addLink(tenant), await addLink(neighbour)];
    await crossTenantDatabase().site.update({ where: { id: site.id }, data: { isPublic: true } });
    const offer = await tenant.api.post("/api/v1/site-transfers", {
      domain: site.domain,
      organization: neighbour.slug,
    });
    expect(offer.status).toBe(201);
    const adminKey = await tenant.createKey({ creatorId: (await tenant.addMember("admin")).user.userId });
    await expectAnswer(link, 302);
    await send(site);

    expect((await change(tenant, { suspended: true })).status).toBe(422);
    expect((await change(tenant, { suspended: true, reason: "Spam" })).body).toMatchObject({ suspended: true });
    await expectAnswer(link, 410);
    await expectAnswer(other, 302);
    expect(await tenant.api.get("/api/v1/links")).toMatchObject({
      status: 403,
      body: { error: { code: "suspended", message: expect.stringContaining("Spam") } },
    });
    expect((await send(site)).status).toBe(202);
    expect(await findShare(site.domain, null)).toBeNull();
    expect((await neighbour.api.post(`/api/v1/site-transfers/${offer.body.id}/accept`)).status).toBe(404);
    expect((await mailbox.take(tenant.user.email, /suspended/)).text).toContain("Spam");

    const resting = `${unique("resting")}@example.com`;
    await tenant.transact((unit) => sendMail(unit, { to: resting, subject: "Later", paragraphs: [] }));
    const retried = { organizationId: tenant.id, actorId: null, payload: { siteId: site.id } };
    await jobQueue("background").add("send-reports", retried);
    expect((await client(adminKey).post("/api/v1/organization/export")).status).toBe(403);
    const archive = await ended(tenant.api, await tenant.api.post("/api/v1/organization/export"), "exports");
    expect((await tenant.api.get(`/api/v1/exports/${archive.id}/download`)).status).toBe(200);
    expect(mailbox.sentTo(resting)).toEqual([]);
    const waiting = () =>
      crossTenantDatabase().outboxJob.count({ where: { organizationId: tenant.id, name: "send-reports" } });
    await expect.poll(waiting).toBe(1);

    await change(tenant, { suspended: false });
    await expectAnswer(link, 302);
    await mailbox.take(resting);
    await expect.poll(waiting).toBe(0);
    await inboxDrained();
    expect((await usageOf(tenant)).monthly_events.used).toBe(1);
    for (const stream of [tenant.id, INSTANCE_STREAM]) {
      await expectAudited(stream, "organization.suspend", { targetId: tenant.id, metadata: { reason: "Spam" } });
      await expectAudited(stream, "organization.reinstate", { targetId: tenant.id });
    }
  });

  test("a user's keys and acts stop, and their teammates go on without learning why", async () => {
    const tenant = await createTenant();
    const { user } = await tenant.addMember("member");
    const api = client(await tenant.createKey({ creatorId: user.userId }));
    await operator("patch", `/users/${user.userId}`, { suspended: true, reason: "Abuse elsewhere" });
    expect((await api.get("/api/v1/links")).body.error.message).toContain("Abuse elsewhere");
    expect(await refusal(createOrganization(await reload(user), { name: "Again" }))).toBe("suspended");
    expect((await tenant.api.get("/api/v1/links")).status).toBe(200);
    expect((await expectAudited(tenant.id, "account.suspend")).metadata).toEqual({});
    await expectAudited(user.userId, "account.suspend", { metadata: { reason: "Abuse elsewhere" } });

    await operator("patch", `/users/${user.userId}`, { suspended: false });
    expect((await api.get("/api/v1/links")).status).toBe(200);
    await renameAccount(await reload(user), { name: "Back" });
  });
});

describe("takedowns", () => {
  test("a link stays down under a new key, and so does its address under a new link", async () => {
    const tenant = await createTenant();
    const link = await addLink(tenant, { key: unique("Bad") });
    await expectAnswer(link, 302);
    const { status, body } = await takeDown({ short_url: `${link.short_url.toLowerCase()}/?utm_source=mail` });
    expect(status).toBe(201);
    await expectAnswer(link, 410);
    expect((await client().get(`${pathOf(link)}/qr`)).status).toBe(410);
    expect((await takeDown({ short_url: link.short_url })).body.id).toBe(body.id);
    expect((await tenant.api.get(`/api/v1/links/${link.id}/takedown`)).body.reason).toBe("Phishing");
    expect(await auditEntries(tenant.id, "link.take_down")).toMatchObject([{ targetId: link.id }]);

    const moved = (await tenant.api.patch(`/api/v1/links/${link.id}`, { key: unique("moved") })).body;
    await expectAnswer(moved, 410);
    await expectAnswer(await addLink(tenant, { key: link.key }), 410);
    await operator("delete", `/takedowns/${body.id}`);
    await expectAnswer(moved, 302);

    expect((await takeDown({ short_url: "https://elsewhere.example/x" })).status).toBe(404);
    for (const what of [{}, { host: "com" }, { host: "a.example", short_url: link.short_url }]) {
      expect((await takeDown(what)).status).toBe(422);
    }
  });

  test("a host is down in every target and fallback of every tenant, however it is spelled", async () => {
    const [tenant, other] = [await createTenant(), await createTenant()];
    const bad = [
      await addLink(tenant, { url: "https://EVIL.example./login" }),
      await addLink(tenant, { ios_url: "googlechrome://Sub.Evil.example/" }),
      await addLink(tenant, { geo_targeting: { DE: "https://evil.example:8443/" } }),
      await addLink(other, { expired_url: "https://%65vil.example/" }),
    ];
    const harmless = await addLink(other, { url: "https://notevil.example/?from=evil.example" });
    expect((await takeDown({ host: "https://Evil.example/path" })).body.host).toBe("evil.example");
    for (const link of bad) await expectAnswer(link, 410);
    await expectAnswer(harmless, 302);
    for (const { id, user } of [tenant, other]) {
      await mailbox.take(user.email, /all links to evil.example/);
      await expectAudited(id, "link.take_down");
    }
    expect((await tenant.api.post("/api/v1/links", { url: "https://www.evil.example" })).status).toBe(422);
    await tenant.api.patch(`/api/v1/links/${bad[0].id}`, { url: "https://good.example" });
    await expectAnswer(bad[0], 302);

    // A link from before its host was put in LINK_BLOCKED_HOSTS.
    await crossTenantDatabase().link.update({ where: { id: harmless.id }, data: { url: "https://a.listed.example/" } });
    await expectAnswer(harmless, 410);
  });

  test("reports reach the operator with where the link then led, and are throttled", async () => {
    const [tenant, named] = [await createTenant(), await namedOperator()];
    const link = await addLink(tenant, { url: "https://bait.example/" });
    const origin = freshOrigin();
    const report = (short_url) => reportLink({ short_url, reason: "Asks for my PIN" }, origin);
    await report(link.short_url);
    await mailbox.take(named.email, /reported/);
    await tenant.api.patch(`/api/v1/links/${link.id}`, { url: "https://innocent.example/" });
    expect((await operator("get", "/reports")).body.data).toMatchObject([
      { destinations: ["https://bait.example/"], link: { id: link.id, destinations: ["https://innocent.example/"] } },
    ]);
    expect(await refusal(report("not a link"))).toBe("not_found");
    expect(await successes(Array.from({ length: 12 }, () => report(link.short_url)))).toBe(8);

    await tenant.api.delete(`/api/v1/links/${link.id}`);
    await takeDown({ short_url: link.short_url });
    expect((await operator("get", "/reports")).body.data).toEqual([]);
  });

  test("under SHORT_LINK_HOST old addresses go on, and new links have none on the dashboard's host", async () => {
    const tenant = await createTenant();
    const old = await addLink(tenant);
    withSettings({ SHORT_LINK_HOST: "go.short.example" });
    const fresh = await addLink(tenant, { domain: "go.short.example" });
    expect(fresh.short_url).toBe(`http://go.short.example:${process.env.PORT}/${fresh.key}`);
    for (const { key } of [old, fresh]) expect((await getOnHost("go.short.example", `/${key}`)).status).toBe(302);
    expect((await client().get(`/l/${old.key}`)).status).toBe(302);
    expect((await client().get(`/l/${fresh.key}`)).status).toBe(404);
    expect((await getOnHost("go.short.example", "/login")).body).toContain("Link not found");
    expect((await client().get("/api/domains/check?domain=go.short.example")).status).toBe(200);
    expect((await tenant.api.patch(`/api/v1/links/${fresh.id}`, { url: fresh.short_url })).status).toBe(422);
    expect((await takeDown({ short_url: `go.short.example/${fresh.key}` })).status).toBe(201);
  });

  test("an unproven link domain changes no answer under its name", async () => {
    const { api } = await createTenant();
    expect((await api.post("/api/v1/link-domains", { hostname: "web.internal" })).status).toBe(201);
    expect((await getOnHost("web.internal", "/api/health")).status).toBe(200);
    expect((await getOnHost("web.internal", "/login")).body).toBe("no pages here");
  });
});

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
