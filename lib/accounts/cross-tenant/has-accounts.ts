import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** False only on a new instance. */
export async function hasAccounts(): Promise<boolean> {
  return (await crossTenantDatabase().user.findFirst({ select: { id: true } })) !== null;
}
