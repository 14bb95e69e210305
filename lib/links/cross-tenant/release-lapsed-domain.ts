import { AppError } from "@/lib/platform/errors";
import { isDomainProven } from "@/lib/platform/network/dns";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** A domain passes to another organization only once the former one's record is gone from it. */
export async function releaseLapsedDomain(hostname: string): Promise<void> {
  const holder = await crossTenantDatabase().linkDomain.findUnique({ where: { provenHostname: hostname } });
  if (!holder) return;
  if (await isDomainProven(holder.organizationId, hostname)) {
    throw new AppError(
      "conflict",
      `${hostname} already serves links here. Remove its other verification record first.`,
    );
  }
  await crossTenantDatabase().linkDomain.updateMany({ where: { id: holder.id }, data: { provenHostname: null } });
}
