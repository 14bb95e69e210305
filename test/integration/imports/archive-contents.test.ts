import { expect, test } from "vitest";
import { organizationFiles } from "@/lib/exports/contents/organization";
import { zipOf } from "@/lib/exports/zip";
import { Prisma } from "@/lib/platform/prisma/client";
import { useGatehouse } from "../../support/gatehouse";
import { tablesUsedDuring } from "../../support/sql-spy";
import { createTenant } from "../../support/tenants";

useGatehouse({ worker: false });

/** An organization's tables that its archive leaves out on purpose. */
const LEFT_OUT = {
  "they hold credentials": ["Invitation", "Zone"],
  "they only reserve a name": ["DomainClaim", "LinkKeyClaim", "OrganizationSlug"],
  "they are short-lived working state": [
    "AuditRelay",
    "Delivery",
    "DropCount",
    "Export",
    "OutboxJob",
    "PathCount",
    "Suspect",
    "Tombstone",
  ],
};

test("the archive reads every table of an organization that is not left out on purpose", async () => {
  const tenant = await createTenant();
  await tenant.addSite();
  const read = await tablesUsedDuring(async () => {
    const files = await organizationFiles({ organizationId: tenant.id, transact: tenant.transact });
    for await (const _ of zipOf(files));
  });
  const owned = Object.keys(Prisma.ModelName).filter((table) => "organizationId" in Prisma[`${table}ScalarFieldEnum`]);
  const missing = owned.filter((table) => ![...read, ...Object.values(LEFT_OUT).flat()].includes(table));
  expect(missing, "Export them in lib/exports/contents/organization.ts, or add them to LEFT_OUT here").toEqual([]);
});
