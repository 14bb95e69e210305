import { expect, test } from "vitest";
import { z } from "zod";
import { hashEntry } from "@/lib/platform/audit-trail/chain";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";
import { currentKey } from "@/lib/platform/crypto/keyring";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

const anything = defineAuditAction({ name: "probe", metadata: z.unknown(), describe: () => "" });

test("parallel changes are numbered without gaps, and each stored entry chains to the one before", async () => {
  const tenant = await createTenant();
  const metadata = { z: [1e21, 0.1, "\0\ud800"], a: { 10: null, 9: true } };
  await Promise.all(
    Array.from({ length: 20 }, () => tenant.transact(async ({ audit }) => audit(anything, { metadata }))),
  );

  const entries = await auditEntries(tenant.id);
  expect(entries.map(({ sequence }) => Number(sequence))).toEqual(Array.from({ length: 22 }, (_, index) => index + 1));
  for (const [index, entry] of entries.entries()) {
    expect(entry.hash).toBe(hashEntry(currentKey("audit"), entries[index - 1]?.hash ?? "", entry));
  }
});

test("neither of the application's roles can change or remove an entry", async () => {
  const tenant = await createTenant();
  await expect(tenant.transact(({ db }) => db.auditEvent.deleteMany())).rejects.toThrow(/permission denied/);
  await expect(tenant.transact(({ db }) => db.auditEvent.updateMany({ data: { action: "x" } }))).rejects.toThrow(
    /permission denied/,
  );
  await expect(crossTenantDatabase().auditEvent.deleteMany()).rejects.toThrow(/permission denied/);
});

test.each(["password", "Client-Secret", "accessToken", "API_KEY"])(
  "a nested key named %s refuses the entry",
  async (key) => {
    const tenant = await createTenant();
    const writing = tenant.transact(async ({ audit }) => audit(anything, { metadata: { list: [{ [key]: "x" }] } }));
    await expect(writing).rejects.toMatchObject({ code: "invalid" });
  },
);
