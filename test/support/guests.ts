import { putGuest } from "@/lib/guests/put-guest";
import { enterOrganization } from "@/lib/organizations/enter-organization";
import { acceptInvitation } from "@/lib/organizations/invitations/my-invitations";
import { signedInUser } from "./tenants";

export const tokenOf = ({ url }) => url.split("/").at(-1);

/** A guest of one of the tenant's sites, who has come by invitation. */
export async function addGuest(tenant, site, role, given) {
  const user = given ?? (await signedInUser());
  const invited = await putGuest(tenant.caller, { site_id: site.domain, email: user.email, role });
  await acceptInvitation(user, { token: tokenOf(invited) });
  return { user, caller: (await enterOrganization(user, tenant.slug)).caller };
}
