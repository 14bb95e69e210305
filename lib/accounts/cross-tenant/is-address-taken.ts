import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** The answer may reach that address's mailbox, and nobody else. */
export async function isAddressTaken(email: string): Promise<boolean> {
  return (await crossTenantDatabase().user.count({ where: { email } })) > 0;
}
