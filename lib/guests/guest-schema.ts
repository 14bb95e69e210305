import { z } from "zod";
import { guestRoleSchema } from "@/lib/organizations/organization-schema";

export const guestSchema = z.object({
  email: z.string(),
  role: guestRoleSchema,
  status: z.enum(["invited", "accepted"]),
});

export type GuestView = z.output<typeof guestSchema>;

export const WITH_USER = { membership: { include: { user: true } } } as const;
