import { isDeepStrictEqual } from "node:util";
import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { foundOrganization } from "@/lib/organizations/found-organization";
import { lockOrganization } from "@/lib/organizations/members/authority";
import { mailOwners } from "@/lib/organizations/members/mail-owners";
import { fieldError } from "@/lib/platform/errors";
import type { Organization } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { labelSchema } from "@/lib/platform/text/user-text";
import { forEachLimit, type Limits, limitSchema, limitsOf, ownLimitsOf } from "@/lib/usage/limits";
import {
  limitsChanged,
  organizationProvisioned,
  organizationReinstated,
  organizationSuspended,
} from "../audit-actions";
import { defineOperatorOperation, type Operator } from "../define-operator-operation";
import { byId, suspensionAfter, suspensionFields } from "../inputs";
import { recordAct, UNNAMED_OPERATOR } from "../record-act";
import { presentOrganization } from "./find-organizations";

const limitChange = z.union([limitSchema, z.literal("default")], 'Must be a whole number, null for none, or "default"');
const limitChanges = z.strictObject(forEachLimit(() => limitChange.optional()));

function ownLimitsAfter(organization: Organization, changes: z.output<typeof limitChanges> = {}): Partial<Limits> {
  const merged = Object.entries({ ...ownLimitsOf(organization), ...changes });
  return Object.fromEntries(merged.filter(([, limit]) => limit !== "default"));
}

function recordSuspension(db: Transaction, operator: Operator, { id, name, suspension }: Organization): Promise<void> {
  const about = { target: { id, label: name }, concerns: [{ organizationId: id }] };
  if (suspension === null) {
    const paragraphs = ["Its links, sites and API keys work again."];
    const mail = { subject: `${name} is no longer suspended`, paragraphs, page: "sites", label: "Open Gatehouse" };
    return recordAct(db, operator, organizationReinstated, {
      ...about,
      metadata: {},
      notify: (unit) => mailOwners(unit, id, () => mail),
    });
  }
  const paragraphs = [
    `The operator's reason: ${suspension}`,
    "Its links and API keys have stopped, and its events are not counted. Nothing has been deleted, and you can still export it all.",
  ];
  const mail = { subject: `${name} has been suspended`, paragraphs, page: "suspended", label: "Export your data" };
  return recordAct(db, operator, organizationSuspended, {
    ...about,
    metadata: { reason: suspension },
    notify: (unit) => mailOwners(unit, id, () => mail),
  });
}

export const updateOrganization = defineOperatorOperation({
  sudo: true,
  input: z.strictObject({ ...byId.shape, ...suspensionFields, limits: limitChanges.nullish() }),
  async run(operator, { id, limits, ...changes }) {
    const changed = await crossTenantDatabase().$transaction(async (db) => {
      await lockOrganization(db, id);
      const before = await db.organization.findUniqueOrThrow({ where: { id } });
      const own = ownLimitsAfter(before, limits === null ? forEachLimit(() => null) : limits);
      const hasNewEventLimit = limitsOf({ limits: own }).monthly_events !== limitsOf(before).monthly_events;
      const after = await db.organization.update({
        where: { id },
        data: {
          suspension: suspensionAfter(before.suspension, changes),
          limits: own,
          ...(hasNewEventLimit && { overLimitIn: null }),
        },
      });
      if (after.suspension !== before.suspension) await recordSuspension(db, operator, after);
      if (!isDeepStrictEqual(own, before.limits)) {
        await recordAct(db, operator, limitsChanged, {
          target: { id, label: after.name },
          metadata: { before: limitsOf(before), after: limitsOf(after) },
          concerns: [{ organizationId: id }],
        });
      }
      return after;
    });
    return presentOrganization(changed);
  },
});

/** For an instance where people may not create organizations themselves, such as one behind a billing system. */
export const createOrganizationFor = defineOperatorOperation({
  sudo: true,
  input: z.strictObject({ name: labelSchema(100), owner_email: emailSchema }),
  async run(operator, { name, owner_email }) {
    const system = crossTenantDatabase();
    const owner = await system.user.findUnique({ where: { email: owner_email, deleteAt: null } });
    if (!owner) throw fieldError("invalid", "owner_email", "No account has this address.");
    const { id } = await foundOrganization(name, owner.id, UNNAMED_OPERATOR);
    await system.$transaction((db) =>
      recordAct(db, operator, organizationProvisioned, { target: { id, label: name }, metadata: {} }),
    );
    return presentOrganization(await system.organization.findUniqueOrThrow({ where: { id } }));
  },
});
