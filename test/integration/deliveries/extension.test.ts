import { readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { deleteOrganization } from "@/lib/organizations/deletion/delete-organization";
import { addMember } from "@/lib/organizations/members/membership";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { addLink, pathOf } from "../../support/links";
import { createTenant, signedInUser } from "../../support/tenants";

useGatehouse({ settings: { EXTENSION_MODULE: "test/support/sample-extension.mjs" } });

const noted = () => readFileSync(`${process.env.DATA_DIR}/extension.ndjson`, "utf8").trim().split("\n").map(JSON.parse);

test("the operator's module hears of events and adds a connector", async () => {
  const { api, id } = await createTenant();
  await api.put("/api/v1/connectors/ledger", { credentials: { account: "main" }, needs_consent: false });
  await api.post("/api/v1/events", { event_type: "sale", amount_cents: 5, connector_signals: { ledger_ref: "r" } });
  await expect
    .poll(noted)
    .toContainEqual({ type: "ledger", account: "main", value: { currency: "USD", amount_cents: 5 } });
  await expect.poll(noted).toContainEqual(expect.objectContaining({ type: "sale.created", organization_id: id }));
});

test("it can veto a new member and a deletion", async () => {
  const tenant = await createTenant();
  const { userId } = await signedInUser();
  await expect(
    tenant.transact(({ db }) => addMember(db, { organizationId: tenant.id, userId, role: "admin" })),
  ).rejects.toThrow("No more admins.");
  await expect(deleteOrganization(tenant.caller, { confirmation: tenant.slug })).rejects.toThrow(
    "Settle the bill first.",
  );
});

test.each([
  ["/sets", "partner=a%3Bb; Path=/; HttpOnly; SameSite=Lax; Max-Age=60"],
  ["/hangs", null],
  ["/throws", null],
])("a redirect goes ahead when the hook %s", async (path, cookie) => {
  const { status, headers } = await client().get(
    pathOf(await addLink(await createTenant(), { url: `https://shop.example${path}` })),
  );
  expect([status, headers.get("set-cookie")]).toEqual([302, cookie]);
});
