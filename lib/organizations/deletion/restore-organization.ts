import { z } from "zod";
import { ago } from "@/lib/platform/durations";
import { actorOf } from "@/lib/platform/operations/caller";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import type { Prisma } from "@/lib/platform/prisma/client";
import { organizationRestored } from "../audit-actions";
import { refuseIfLeaving } from "../enter-organization";
import { lockOrganization } from "../members/authority";
import { DELETION_GRACE, organizationSchema } from "../organization-schema";

function restorableBy(userId: string): Prisma.OrganizationWhereInput {
  return { deletedAt: { gt: ago(DELETION_GRACE) }, memberships: { some: { userId, role: "owner" } } };
}

export const listDeletedOrganizations = defineUserOperation({
  name: "organizations.list_deleted",
  summary: "List the deleted organizations that you can still restore.",
  input: z.object({}),
  output: z.array(z.object({ id: z.uuid(), name: z.string(), purge_at: z.iso.datetime() })),
  async run({ db, user }) {
    const deleted = await db.organization.findMany({ where: restorableBy(user.userId), orderBy: { name: "asc" } });
    return deleted.map(({ id, name, deletedAt }) => ({
      id,
      name,
      purge_at: new Date(Number(deletedAt) + DELETION_GRACE).toISOString(),
    }));
  },
});

export const restoreOrganization = defineUserOperation({
  name: "organizations.restore",
  summary: "Bring back a deleted organization that you own.",
  sudo: true,
  input: z.object({ id: z.uuid() }),
  output: organizationSchema,
  async orchestrate({ transact, user }, { id }) {
    refuseIfLeaving(user);
    await transact(({ db }) => db.membership.findFirstOrThrow({ where: { organizationId: id } }));
    const role = "owner" as const;
    const inOrganization = transactor(
      { organizationId: id },
      { actor: { ...actorOf(user), role }, origin: user.origin },
    );
    return inOrganization(async ({ db, audit }) => {
      await lockOrganization(db, id);
      const where = { id, AND: restorableBy(user.userId) };
      const { name, slug } = await db.organization.update({ where, data: { deletedAt: null } });
      audit(organizationRestored, { target: { id, label: name }, metadata: { slug } });
      return { id, name, slug, role };
    });
  },
});
