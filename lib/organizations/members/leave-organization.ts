import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { auditingRefusals } from "@/lib/platform/operations/authorize";
import { actorOf } from "@/lib/platform/operations/caller";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { transactor } from "@/lib/platform/operations/unit-of-work";
import { memberLeft } from "../audit-actions";
import { isConfinedElsewhere } from "../enter-organization";
import { lockOrganization } from "./authority";
import { endMembership, findMember } from "./membership";

const name = "organizations.leave";

/** Scoped to the user, so that it also works for someone whom the organization's two-factor rule keeps out. */
export const leaveOrganization = defineUserOperation({
  name,
  summary: "Leave an organization.",
  allowsConfinedSessions: true,
  input: z.object({ id: z.uuid() }),
  output: z.void(),
  async orchestrate({ transact, user }, { id: organizationId }) {
    if (isConfinedElsewhere(user, organizationId)) throw notFound("Organization");
    const { role } = await transact(({ db }) => db.membership.findFirstOrThrow({ where: { organizationId } }));
    const inOrganization = transactor({ organizationId }, { actor: { ...actorOf(user), role }, origin: user.origin });
    await auditingRefusals(inOrganization, { name }, () =>
      inOrganization(async (unit) => {
        await lockOrganization(unit.db, organizationId);
        const member = await findMember(unit.db, organizationId, user.userId);
        await endMembership(unit, member);
        unit.audit(memberLeft, { target: { id: user.userId, label: user.email }, metadata: member });
      }),
    );
  },
});
