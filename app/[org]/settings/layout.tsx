import type { ReactNode } from "react";
import type { LayoutProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { PageHeader } from "@/app/_ui/page-header";
import { SideNavLayout } from "@/app/_ui/side-nav-layout";
import { callerCan } from "@/lib/platform/operations/caller";
import { SETTINGS_PAGES } from "./pages";

export default async function SettingsLayout({ params, children }: LayoutProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMember((await params).org);
  const links = SETTINGS_PAGES.filter(({ permission }) => callerCan(caller, permission)).map(
    ({ path, label, topic }) => ({
      href: `/${organization.slug}/settings${path}`,
      label,
      topic,
    }),
  );
  return (
    <>
      <PageHeader title="Settings" topic={links} />
      <SideNavLayout label="Settings" links={links}>
        {children}
      </SideNavLayout>
    </>
  );
}
