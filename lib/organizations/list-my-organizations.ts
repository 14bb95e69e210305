import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { organizationSchema } from "./organization-schema";

export const listMyOrganizations = defineUserOperation({
  name: "organizations.list",
  summary: "List the organizations that you belong to.",
  allowsConfinedSessions: true,
  allowsSuspended: true,
  input: z.object({}),
  output: z.array(organizationSchema),
  async run({ db, user }) {
    const memberships = await db.membership.findMany({
      where: { organization: { id: user.session.confinedTo ?? undefined, deletedAt: null } },
      include: { organization: true },
      orderBy: { organization: { name: "asc" } },
    });
    return memberships.map(({ organization, role }) => ({ ...organization, role }));
  },
});
