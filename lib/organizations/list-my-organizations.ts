import { z } from "zod";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { organizationSchema } from "./organization-schema";

export const listMyOrganizations = defineUserOperation({
  name: "organizations.list",
  summary: "List the organizations that you belong to.",
  input: z.object({}),
  output: z.array(organizationSchema),
  async run({ db }) {
    const memberships = await db.membership.findMany({
      where: { organization: { deletedAt: null } },
      include: { organization: true },
      orderBy: { organization: { name: "asc" } },
    });
    return memberships.map(({ organization, role }) => ({ ...organization, role }));
  },
});
