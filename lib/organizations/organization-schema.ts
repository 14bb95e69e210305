import { z } from "zod";
import { DAY } from "@/lib/platform/durations";
import { GUEST_ROLES, ROLES } from "@/lib/platform/operations/permissions";

/** How long a deleted organization or account can be brought back. */
export const DELETION_GRACE = 14 * DAY;

export const roleSchema = z.enum(ROLES);
export const roleOrGuestSchema = z.enum([...ROLES, "guest"]);
export const guestRoleSchema = z.enum(GUEST_ROLES);

/** An organization as one of its members sees it. */
export const organizationSchema = z.object({
  id: z.uuid(),
  name: z.string(),
  slug: z.string(),
  role: roleOrGuestSchema,
});

export type OrganizationView = z.output<typeof organizationSchema>;
