import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { createApiKey } from "@/lib/organizations/api-keys/create-api-key";
import { previewInvitation } from "@/lib/organizations/cross-tenant/received-invitations";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { knownMigrations, withOwner } from "@/lib/platform/stores/migrate";
import { useGatehouse } from "../../support/gatehouse";
import { tokenOf } from "../../support/guests";
import { client } from "../../support/http";
import { useMailbox } from "../../support/smtp";
import { createTenant, signedInUser } from "../../support/tenants";

const mailbox = useMailbox();
useGatehouse({ settings: mailbox.settings });

const newKey = (api, fields) => api.post("/api/v1/api-keys", { name: "Key", scopes: ["*"], ...fields });
const works = async ({ key }) => (await client(key).get("/api/v1/organization")).status === 200;

test("getting a link leaves the earlier ones working, and resending ends them", async () => {
  const { api } = await createTenant();
  const { email } = await signedInUser();
  const [first] = (await api.post("/api/v1/invitations", { emails: [email] })).body.data;
  const links = [
    first,
    (await api.post(`/api/v1/invitations/${first.id}/link`)).body,
    (await api.post(`/api/v1/invitations/${first.id}/link`)).body,
  ];
  for (const link of links)
    expect(await previewInvitation(tokenOf(link), null)).toMatchObject({ state: "open", hasAccount: true });
  await api.post(`/api/v1/invitations/${first.id}/resend`);
  for (const link of links) expect(await previewInvitation(tokenOf(link), null)).toEqual({ state: "invalid" });
});

test("any address that can sign up is invited and mailed, with a warning if its domain has no dot", async () => {
  const { api } = await createTenant();
  const emails = ["ada@intranet", "o'neil+a=b@example.com", "x@a.b"];
  const { body } = await api.post("/api/v1/invitations", { emails: emails.join(", ") });
  expect(body.data.map(({ email }) => email)).toEqual(emails);
  expect(body.warnings).toEqual([expect.stringContaining("ada@intranet")]);
  for (const email of emails) await mailbox.take(email, /Join/);
});

test("a key records its maker, and a cascade reaches past a key that is already revoked", async () => {
  const { api } = await createTenant();
  const root = (await newKey(api)).body;
  const child = (await newKey(client(root.key))).body;
  const grandchild = (await newKey(client(child.key))).body;
  const sibling = (await newKey(api)).body;
  expect([child.parent_id, grandchild.parent_id]).toEqual([root.id, child.id]);

  await api.delete(`/api/v1/api-keys/${child.id}?cascade=false`);
  expect(await works(grandchild)).toBe(true);
  expect((await api.delete(`/api/v1/api-keys/${root.id}?cascade=true`)).status).toBe(204);
  expect(await Promise.all([root, grandchild, sibling].map(works))).toEqual([false, false, true]);
});

test("site_id confines a key, and a site that is empty, unknown or contradicted makes none", async () => {
  const { api, addSite } = await createTenant();
  const [site, other] = [await addSite(), await addSite()];
  for (const site_id of [site.domain, site.id, `https://www.${site.domain}/`]) {
    const { body } = await newKey(api, { site_id });
    expect(body.site).toBe(site.domain);
    expect((await client(body.key).get(`/api/v1/sites/${other.domain}`)).status).toBe(404);
  }
  const refused = [
    { site_id: "" },
    { site: "" },
    { site_id: "unknown.example" },
    { site: site.domain, site_id: other.domain },
  ];
  const statuses = [];
  for (const fields of refused) statuses.push((await newKey(api, fields)).status);
  expect(statuses).toEqual([422, 422, 404, 422]);
});

test("a field that was meant as a limit is refused by name where ignoring it would widen access", async () => {
  const tenant = await createTenant();
  const { api } = tenant;
  const { domain } = await tenant.addSite();
  const { user } = await tenant.addMember("viewer");
  const attempts = {
    siteId: () => newKey(api, { siteId: domain }),
    domain: () => newKey(api, { domain }),
    expires_in: () => newKey(api, { expires_in: 3600 }),
    read_only: () => newKey(api, { read_only: true }),
    site_id: () => api.post("/api/v1/invitations", { emails: ["a@example.com"], site_id: domain }),
    sites: () => api.patch(`/api/v1/members/${user.userId}`, { role: "admin", sites: [domain] }),
    password: () => api.put("/api/v1/sites/shared-links", { site_id: domain, name: "Board", password: "secret" }),
    expires_at: () => api.post(`/api/v1/sites/${domain}/shared-links`, { name: "Board", expires_at: "2030-01-01" }),
    expiresAt: () => api.post("/api/v1/links", { url: "https://example.com", expiresAt: "2030-01-01" }),
  };
  for (const [field, attempt] of Object.entries(attempts)) {
    expect(JSON.stringify((await attempt()).body.error), field).toContain(`There is no field \\"${field}\\"`);
  }
  const { body } = await api.post("/api/v1/links/bulk", {
    links: [{ url: "https://example.com", expiresAt: "2030-01-01" }],
  });
  expect(body.results[0].error.message).toContain("expiresAt");
  expect((await newKey(api, { description: "For the nightly job", expires_in: null })).status).toBe(201);
});

test("keys made before makers were recorded get theirs from the audit log", async () => {
  const tenant = await createTenant();
  const root = (await newKey(tenant.api)).body;
  const child = (await newKey(client(root.key))).body;
  const byPerson = await createApiKey(tenant.caller, { name: "Key", scopes: ["*"] });
  await crossTenantDatabase().apiKey.updateMany({ data: { parentId: null } });

  const name = knownMigrations().find((migration) => migration.endsWith("_guests_and_single_sign_on"));
  const sql = readFileSync(`prisma/migrations/${name}/migration.sql`, "utf8");
  await withOwner((owner) => owner.query(sql.slice(sql.indexOf("-- The audit log knows"))));
  const { data } = (await tenant.api.get("/api/v1/api-keys")).body;
  expect(data.slice(0, 2)).toMatchObject([
    { id: byPerson.id, parent_id: null },
    { id: child.id, parent_id: root.id },
  ]);
});
