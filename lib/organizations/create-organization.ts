import { z } from "zod";
import { actorOf } from "@/lib/platform/operations/caller";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { refuseIfLeaving } from "./enter-organization";
import { foundOrganization } from "./found-organization";
import { organizationSchema } from "./organization-schema";

export const createOrganization = defineUserOperation({
  name: "organizations.create",
  summary: "Create an organization and become its owner.",
  input: z.object({ name: labelSchema(100) }),
  output: organizationSchema,
  async orchestrate({ user }, { name }) {
    refuseIfLeaving(user);
    return foundOrganization(name, user.userId, { actor: actorOf(user), origin: user.origin });
  },
});
