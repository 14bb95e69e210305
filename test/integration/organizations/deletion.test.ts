import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { verifyStream } from "@/lib/audit/verify-stream";
import { createApiKey } from "@/lib/organizations/api-keys/create-api-key";
import { deleteAccountIfDue } from "@/lib/organizations/cross-tenant/account-deletion";
import { purgeOrganizationIfDue } from "@/lib/organizations/cross-tenant/purge-organization";
import { sweepOrganizations } from "@/lib/organizations/cross-tenant/sweep-organizations";
import { cancelAccountDeletion, deleteAccount } from "@/lib/organizations/deletion/delete-account";
import { deleteOrganization } from "@/lib/organizations/deletion/delete-organization";
import { restoreOrganization } from "@/lib/organizations/deletion/restore-organization";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { getOrganization } from "@/lib/organizations/get-organization";
import { ago, DAY } from "@/lib/platform/durations";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { refusal, reload } from "../../support/accounts";
import { inboxDrained, useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { addLink, clickOn } from "../../support/links";
import { auditEntries, createTenant, expectAudited } from "../../support/tenants";

useGatehouse();

const remove = async ({ caller }) =>
  deleteOrganization(caller, { confirmation: (await getOrganization(caller, {})).name });
const leave = ({ user }) => deleteAccount(user, { confirmation: user.email });
const makeDue = ({ user }) =>
  crossTenantDatabase().user.update({ where: { id: user.userId }, data: { deleteAt: ago(1) } });
const findUser = ({ user }) => crossTenantDatabase().user.findUnique({ where: { id: user.userId } });

async function tenantWithData() {
  const tenant = await createTenant();
  const { domain } = await tenant.addSite();
  await tenant.api.post("/api/event", { name: "pageview", domain, url: `https://${domain}/` });
  const link = await addLink(tenant);
  await clickOn(link);
  await fileStore().write(`${tenant.id}/upload`, ["data"]);
  await inboxDrained();
  const site = await tenant.transact(({ db }) => db.site.findFirst());
  const rows = async () => [
    ...(await queryOwnedRows(site, "SELECT 1 FROM events WHERE site_id = {owner:UUID}")),
    ...(await queryOwnedRows(site, "SELECT 1 FROM visits WHERE site_id = {owner:UUID}")),
    ...(await queryOwnedRows({ ...site, id: link.id }, "SELECT 1 FROM clicks WHERE link_id = {owner:UUID}")),
  ];
  return { ...tenant, domain, rows };
}

test("a deleted organization fails closed at once, and an owner can restore it", async () => {
  const tenant = await createTenant();
  const admin = await tenant.addMember("admin");
  await remove(tenant);
  expect(await enterOrganization(tenant.user, tenant.slug)).toBeNull();
  expect((await tenant.api.get("/api/v1/members")).status).toBe(401);
  await purgeOrganizationIfDue(tenant.id);
  expect(await refusal(restoreOrganization(admin.user, tenant))).toBe("not_found");
  await restoreOrganization(tenant.user, tenant);
  expect((await tenant.api.get("/api/v1/members")).status).toBe(200);
});

test("with no mail server, the notice to the owner lands in the data folder", async () => {
  const tenant = await createTenant();
  await remove(tenant);
  const folder = `${process.env.DATA_DIR}/mail`;
  const saved = () => readdirSync(folder).map((name) => readFileSync(`${folder}/${name}`, "utf8"));
  await expect.poll(saved).toContainEqual(expect.stringContaining(`To: ${tenant.user.email}\nSubject: org-`));
});

test("after the grace period both stores and the files are purged, and a neighbour keeps its own", async () => {
  const [doomed, neighbour] = [await tenantWithData(), await tenantWithData()];
  const db = crossTenantDatabase();
  await remove(doomed);
  await db.organization.update({ where: { id: doomed.id }, data: { deletedAt: ago(15 * DAY) } });
  expect(await refusal(restoreOrganization(doomed.user, doomed))).toBe("not_found");
  await sweepOrganizations();
  await expect.poll(() => db.organization.count({ where: { id: doomed.id } })).toBe(0);

  await expect.poll(doomed.rows).toEqual([]);
  expect(await auditEntries(doomed.id)).toEqual([]);
  expect(await refusal(fileStore().read(`${doomed.id}/upload`))).toBe("ENOENT");
  expect(await db.domainClaim.count({ where: { domain: doomed.domain } })).toBe(1);
  expect(await neighbour.rows()).toHaveLength(3);
  expect(String(await (await fileStore().read(`${neighbour.id}/upload`)).toArray())).toBe("data");
});

test("deleting an account ends sessions and keys now, and later erases the person but not the log", async () => {
  const tenant = await createTenant();
  expect(await refusal(leave(tenant))).toBe("forbidden");
  const member = await tenant.addMember("member");
  const { key } = await createApiKey(member.caller, { name: "Theirs", scopes: ["*"] });
  await leave(member);
  expect(await reload(member.user)).toBeNull();
  expect((await client(key).get("/api/v1/members")).status).toBe(401);

  await makeDue(member);
  await sweepOrganizations();
  await expect.poll(() => findUser(member)).toBeNull();
  await expectAudited(tenant.id, "api_key.create", { actorId: member.user.userId, actorLabel: null });
  for (const stream of [tenant.id, member.user.userId]) {
    expect((await auditEntries(stream)).flatMap(Object.values)).not.toContain(member.user.email);
    expect(await verifyStream(stream)).toMatchObject({ valid: true });
  }
});

test("a deletion that was cancelled, or that would now orphan an organization, does not happen", async () => {
  const tenant = await createTenant();
  const member = await tenant.addMember("member");
  for (const person of [tenant, member]) await makeDue(person);
  expect(await refusal(enterOrganization(await reload(member.user), tenant.slug))).toBe("forbidden");
  await cancelAccountDeletion(member.user, {});
  for (const person of [tenant, member]) {
    await deleteAccountIfDue(person.user.userId);
    expect(await findUser(person)).toMatchObject({ deleteAt: null });
  }
});
