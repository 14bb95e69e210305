import { settings } from "@/lib/platform/config/settings";
import type { SignedInUser } from "@/lib/platform/operations/caller";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";

/** Why this person may not create an organization now, if they may not. */
export async function foundingRefusal({
  userId,
  emailVerified,
  isOperator,
}: SignedInUser): Promise<string | undefined> {
  const { ORGANIZATION_CREATORS: creators, ORGANIZATIONS_PER_USER: most } = settings();
  if (isOperator) return undefined;
  if (creators === "operators")
    return "Only the operator creates organizations here. Ask for one, or for an invitation.";
  if (creators === "confirmed" && !emailVerified)
    return "Confirm your email address before you create an organization.";
  if (most === undefined) return undefined;
  // Those that were handed on or can still be restored count too, or either would be a way round the limit.
  const founded = await crossTenantDatabase().organization.count({ where: { founderId: userId } });
  return founded >= most ? `You have created as many organizations as one person may, which is ${most}.` : undefined;
}
