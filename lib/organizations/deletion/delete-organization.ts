import { z } from "zod";
import { askExtension } from "@/lib/platform/config/extension";
import { fieldError } from "@/lib/platform/errors";
import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { organizationDeleted } from "../audit-actions";
import { lockAs } from "../members/authority";

export const deleteOrganization = defineOperation({
  name: "organization.delete",
  summary: "Delete the organization. It stops at once, and its data is purged after 14 days.",
  permission: "organization:own",
  sudo: true,
  peopleOnly: true,
  input: z.object({ confirmation: z.string().trim() }),
  output: z.void(),
  async run(context, { confirmation }) {
    const { db, audit, caller } = context;
    const id = caller.organizationId;
    await lockAs(db, caller, "organization:own");
    const { name, slug } = await db.organization.findUniqueOrThrow({ where: { id } });
    if (confirmation !== name) throw fieldError("invalid", "confirmation", "Type the organization's name exactly.");
    await askExtension("beforeDeleteOrganization", { organization_id: id });
    await db.organization.update({ where: { id }, data: { deletedAt: new Date() } });
    audit(organizationDeleted, { target: { id, label: name }, metadata: { slug } });
    for (const { user } of await db.membership.findMany({ where: { role: "owner" }, include: { user: true } })) {
      await sendMail(context, {
        to: user.email,
        subject: `${name} was deleted`,
        paragraphs: [`${caller.actor.label} deleted ${name}. Any owner can restore it for 14 days; then it is purged.`],
        action: { label: "See your organizations", url: appUrl("/account/organizations") },
      });
    }
  },
});
