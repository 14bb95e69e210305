import { z } from "zod";
import { emailSchema } from "@/lib/accounts/email-address";
import { invite, warningsAbout } from "@/lib/organizations/invitations/send-invitation";
import { lockAs } from "@/lib/organizations/members/authority";
import { guestRoleSchema } from "@/lib/organizations/organization-schema";
import { fieldError } from "@/lib/platform/errors";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findSite } from "@/lib/sites/find-site";
import { guestRoleChanged } from "./audit-actions";
import { guestSchema } from "./guest-schema";

export const putGuest = defineOperation({
  name: "guests.put",
  summary: "Invite a guest to one site, or set the role of one who is there. Repeating it sends no second invitation.",
  permission: "members:write",
  grantsAccess: true,
  input: z.object({ site_id: z.string(), email: emailSchema, role: guestRoleSchema }),
  output: guestSchema.extend({ url: z.string().optional(), warnings: z.array(z.string()).default([]) }),
  async run(context, { site_id, email, role }) {
    const { db, audit, caller } = context;
    await lockAs(db, caller, "members:write");
    const site = await findSite(context, site_id);
    const membership = await db.membership.findFirst({
      where: { user: { email } },
      include: { guestOf: { where: { siteId: site.id } } },
    });
    if (membership && membership.role !== "guest") {
      throw fieldError("conflict", "email", `${email} is a member of the organization, and sees every site already.`);
    }

    const [guest] = membership?.guestOf ?? [];
    if (guest && guest.role !== role) {
      await db.siteGuest.update({ where: { id: guest.id }, data: { role } });
      const metadata = { domain: site.domain, before: guest, after: { role } };
      audit(guestRoleChanged, { target: { id: guest.userId, label: email }, metadata });
    }
    if (guest) return { email, role, status: "accepted" as const };

    const invited = { email, role, status: "invited" as const, warnings: warningsAbout([email]) };
    const standing = await db.invitation.count({
      where: { siteId: site.id, email, guestRole: role, status: "pending", expiresAt: { gt: new Date() } },
    });
    if (standing > 0) return invited;
    const { url } = await invite(context, caller, { email, role: "guest", site, guestRole: role });
    return { ...invited, url };
  },
});
