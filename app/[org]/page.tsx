import { redirect } from "next/navigation";
import type { PageProps } from "../_server/page-props";
import { requireMemberOrGuest } from "../_server/session";

export default async function OrganizationPage({ params }: PageProps<"org">): Promise<never> {
  const { organization } = await requireMemberOrGuest((await params).org);
  redirect(`/${organization.slug}/sites`);
}
