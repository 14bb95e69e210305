import { z } from "zod";
import { askExtension } from "@/lib/platform/config/extension";
import { AppError } from "@/lib/platform/errors";
import { actorOf } from "@/lib/platform/operations/caller";
import { defineUserOperation } from "@/lib/platform/operations/define-operation";
import { labelSchema } from "@/lib/platform/text/user-text";
import { foundingRefusal } from "./cross-tenant/founding-rule";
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
    await askExtension("beforeCreateOrganization", { user_id: user.userId, name });
    return foundOrganization(name, user.userId, { actor: actorOf(user), origin: user.origin }, async (db) => {
      // Held until the new organization is committed, so that parallel requests count each other's.
      await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('founding'), hashtext(${user.userId}))`;
      const refusal = await foundingRefusal(user);
      if (refusal) throw new AppError("forbidden", refusal);
    });
  },
});
