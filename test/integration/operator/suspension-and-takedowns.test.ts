import { randomUUID } from "node:crypto";
import { describe, expect, test } from "vitest";
import { renameAccount } from "@/lib/accounts/rename-account";
import { findShare } from "@/lib/dashboard/cross-tenant/open-shared-dashboard";
import { updateOrganization } from "@/lib/operator/cross-tenant/change-organization";
import { reportLink } from "@/lib/operator/cross-tenant/link-reports";
import { setOperator } from "@/lib/operator/cross-tenant/name-operators";
import { operatorOf } from "@/lib/operator/define-operator-operation";
import { OPERATOR_ROUTES } from "@/lib/operator/routes";
import { createOrganization } from "@/lib/organizations/create-organization";
import { INSTANCE_STREAM } from "@/lib/platform/audit-trail/append-entries";
import { jobQueue } from "@/lib/platform/jobs/queues";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { freshOrigin, refusal, reload, successes } from "../../support/accounts";
import { inboxDrained } from "../../support/gatehouse";
import { client } from "../../support/http";
import { ended } from "../../support/imports";
import { addLink, getOnHost, pathOf } from "../../support/links";
import { auditEntries, createTenant, expectAudited, unique } from "../../support/tenants";
import {
  change,
  expectAnswer,
  namedOperator,
  operator,
  send,
  TOKEN,
  takeDown,
  usageOf,
  useHosting,
  withSettings,
} from "./hosting";

const { mailbox } = await useHosting();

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
