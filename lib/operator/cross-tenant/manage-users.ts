import { z } from "zod";
import { AppError } from "@/lib/platform/errors";
import { sendMail } from "@/lib/platform/mail/send-mail";
import { toPage } from "@/lib/platform/operations/paging";
import { runUnit } from "@/lib/platform/operations/unit-of-work";
import type { Prisma } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { userReinstated, userSuspended } from "../audit-actions";
import { defineOperatorOperation, type Operator } from "../define-operator-operation";
import { byId, matching, newestFirst, searchPageInput, suspensionAfter, suspensionFields } from "../inputs";
import { recordAct, UNNAMED_OPERATOR } from "../record-act";
import { nameOf, type OrganizationName } from "./find-organizations";

const include = { memberships: { include: { organization: true }, orderBy: { organizationId: "asc" } } } as const;
type Account = Prisma.UserGetPayload<{ include: typeof include }>;

export interface HostedUser {
  id: string;
  name: string;
  email: string;
  created_at: string;
  operator: boolean;
  suspended: boolean;
  reason: string | null;
  organizations: (OrganizationName & { role: string })[];
}

function presentUser({ id, name, email, createdAt, isOperator, suspension, memberships }: Account): HostedUser {
  return {
    id,
    name,
    email,
    created_at: createdAt.toISOString(),
    operator: isOperator,
    suspended: suspension !== null,
    reason: suspension,
    organizations: memberships.map(({ organization, role }) => ({ ...nameOf(organization), role })),
  };
}

export const listUsers = defineOperatorOperation({
  input: searchPageInput,
  async run(_, { search, ...page }) {
    const where = search ? { OR: matching(search, ["name", "email"]) } : {};
    const users = await crossTenantDatabase().user.findMany({ where, include, ...newestFirst(page) });
    return toPage(users, page.limit, ({ id }) => id, presentUser);
  },
});

/** Their organizations learn that they are suspended, but not why: the reason may be about another one. */
async function recordSuspension(db: Transaction, operator: Operator, user: Account): Promise<void> {
  const { id, email, suspension: reason, memberships } = user;
  const target = { id, label: email };
  const theirs = memberships.map(({ organizationId }) => ({ organizationId }));
  if (reason === null) {
    const mail = { to: email, subject: "Your account is no longer suspended", paragraphs: ["You can use it again."] };
    return recordAct(db, operator, userReinstated, {
      target,
      metadata: {},
      concerns: [...theirs, { userId: id }],
      notify: (unit) => sendMail(unit, mail),
    });
  }
  for (const scope of theirs) {
    await runUnit(db, scope, UNNAMED_OPERATOR, async ({ audit }) => audit(userSuspended, { target, metadata: {} }));
  }
  const paragraphs = [`The operator's reason: ${reason}`, "Your API keys have stopped. Nothing has been deleted."];
  await recordAct(db, operator, userSuspended, {
    target,
    metadata: { reason },
    concerns: [{ userId: id }],
    notify: (unit) => sendMail(unit, { to: email, subject: "Your account has been suspended", paragraphs }),
  });
}

export const updateUser = defineOperatorOperation({
  sudo: true,
  input: z.strictObject({ ...byId.shape, ...suspensionFields }),
  run: (operator, { id, ...changes }) =>
    crossTenantDatabase().$transaction(async (db) => {
      await db.$executeRaw`SELECT FROM "User" WHERE id = ${id}::uuid FOR NO KEY UPDATE`;
      const before = await db.user.findUniqueOrThrow({ where: { id } });
      const suspension = suspensionAfter(before.suspension, changes);
      if (suspension && before.isOperator) {
        throw new AppError("conflict", "This is an operator. Run `gatehouse admin remove-operator` first.");
      }
      const after = await db.user.update({ where: { id }, data: { suspension }, include });
      if (suspension !== before.suspension) await recordSuspension(db, operator, after);
      return presentUser(after);
    }),
});
