import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** Ends the sessions that an organization's issuer started. */
export async function endConfinedSessions(organizationId: string): Promise<void> {
  await crossTenantDatabase().session.deleteMany({ where: { confinedTo: organizationId } });
}
