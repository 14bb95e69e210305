import { z } from "zod";
import { lockAs } from "@/lib/organizations/members/authority";
import { AppError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { ssoRuleChanged } from "./audit-actions";

export async function setSsoRule({ db, audit }: UnitOfWork, id: string, required: boolean): Promise<void> {
  const { count } = await db.organization.updateMany({
    where: { id, requiresSso: !required },
    data: { requiresSso: required },
  });
  if (count > 0) audit(ssoRuleChanged, { metadata: { required } });
}

/** A rule that nobody can meet would keep out everyone but the owners. */
export async function liftRuleWithoutDomains(unit: UnitOfWork, organizationId: string): Promise<void> {
  const proven = await unit.db.ssoDomain.count({ where: { organizationId, provenDomain: { not: null } } });
  if (proven === 0) await setSsoRule(unit, organizationId, false);
}

export const requireSso = defineOperation({
  name: "sso.require",
  summary: "Admit members only through the organization's issuer, or stop doing so. Owners and guests are exempt.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({ required: z.boolean() }),
  output: z.void(),
  async run(context, { required }) {
    const { db, caller } = context;
    await lockAs(db, caller, "organization:own");
    if (required) {
      const proven = await db.ssoDomain.count({ where: { provenDomain: { not: null } } });
      const tried = await db.ssoConnection.count({ where: { lastSignInAt: { not: null } } });
      if (proven === 0 || tried === 0) {
        throw new AppError("conflict", "Prove a domain and sign in through the issuer once, before requiring it.");
      }
      if (caller.session?.confinedTo) {
        throw new AppError(
          "conflict",
          "Sign in without the issuer first, to show that an owner can get in if it fails.",
        );
      }
    }
    await setSsoRule(context, caller.organizationId, required);
  },
});
