import { z } from "zod";
import { ROLES } from "@/lib/platform/operations/permissions";

/** An organization as one of its members sees it. */
export const organizationSchema = z.object({ id: z.uuid(), name: z.string(), slug: z.string(), role: z.enum(ROLES) });

export type OrganizationView = z.output<typeof organizationSchema>;
