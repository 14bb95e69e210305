import { randomUUID } from "node:crypto";
import { fieldError } from "@/lib/platform/errors";
import { type Attribution, transactor } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";
import { isUniqueViolation } from "@/lib/platform/stores/store-errors";
import { organizationCreated } from "./audit-actions";
import { addMember } from "./members/membership";
import type { OrganizationView } from "./organization-schema";
import { suggestSlugs } from "./slugs";

/**
 * Creates an organization together with its first owner, under the first free slug that its name suggests.
 * `check` runs first in the same transaction, and throws to refuse.
 */
export async function foundOrganization(
  name: string,
  ownerId: string,
  by: Attribution,
  check?: (db: Transaction) => Promise<void>,
): Promise<OrganizationView> {
  const id = randomUUID();
  const transact = transactor({ organizationId: id }, by);
  for (const slug of suggestSlugs(name)) {
    try {
      return await transact(async ({ db, audit }) => {
        await check?.(db);
        await db.organization.create({
          data: { id, name, slug, founderId: ownerId, slugs: { create: { slug } } },
        });
        await addMember(db, { organizationId: id, userId: ownerId, role: "owner" });
        audit(organizationCreated, { target: { id, label: name }, metadata: { slug } });
        return { id, name, slug, role: "owner" };
      });
    } catch (error) {
      if (!isUniqueViolation(error)) throw error;
    }
  }
  throw fieldError("conflict", "name", "No address is free for this name. Try another.");
}
