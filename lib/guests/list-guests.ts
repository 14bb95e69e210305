import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { cursorInput, cursorMetaSchema, cursorPage } from "@/lib/platform/operations/two-way-paging";
import { findSite } from "@/lib/sites/find-site";
import { type GuestView, guestSchema, WITH_USER } from "./guest-schema";

export const listGuests = defineOperation({
  name: "guests.list",
  summary: "List a site's guests and those who are invited to it, newest first.",
  permission: "members:read",
  input: z.object({ site_id: z.string(), ...cursorInput(z.uuid()) }),
  output: z.object({ guests: z.array(guestSchema), meta: cursorMetaSchema }),
  async run({ db, caller }, { site_id, ...paging }) {
    const { id: siteId } = await findSite({ db, caller }, site_id);
    const { rows, meta } = await cursorPage<string, GuestView & { id: string }>(
      paging,
      async ({ where, orderBy, take }) => {
        const accepted = await db.siteGuest.findMany({
          where: { ...where, siteId },
          include: WITH_USER,
          orderBy,
          take,
        });
        const invited = await db.invitation.findMany({
          where: { ...where, siteId, status: "pending", expiresAt: { gt: new Date() } },
          orderBy,
          take,
        });
        const both = [
          ...accepted.map(({ id, role, membership }) => ({
            id,
            role,
            email: membership.user.email,
            status: "accepted" as const,
          })),
          ...invited.map(({ id, guestRole, email }) => ({
            id,
            role: guestRole ?? "viewer",
            email,
            status: "invited" as const,
          })),
        ].sort((a, b) => (a.id < b.id ? -1 : 1));
        return (orderBy.id === "asc" ? both : both.reverse()).slice(0, take);
      },
    );
    return { guests: rows, meta };
  },
});

export const listAllGuests = defineOperation({
  name: "guests.list_all",
  summary: "List the guests of all sites.",
  permission: "members:read",
  input: z.object({}),
  output: z.array(guestSchema.omit({ status: true }).extend({ user_id: z.uuid(), name: z.string(), site: z.string() })),
  async run({ db }) {
    const guests = await db.siteGuest.findMany({
      include: { ...WITH_USER, site: true },
      orderBy: { site: { domain: "asc" } },
    });
    return guests.map(({ role, site, membership: { user } }) => ({
      user_id: user.id,
      name: user.name,
      email: user.email,
      role,
      site: site.domain,
    }));
  },
});
