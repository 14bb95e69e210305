import { redirect } from "next/navigation";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import { requireUser } from "./_server/session";

export default async function HomePage(): Promise<never> {
  const user = await requireUser();
  const organizations = await listMyOrganizations(user, {});
  const resumed = organizations.find(({ id }) => id === user.session.lastOrganizationId) ?? organizations[0];
  redirect(resumed ? `/${resumed.slug}` : "/new");
}
