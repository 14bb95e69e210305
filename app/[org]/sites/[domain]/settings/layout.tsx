import type { ReactNode } from "react";
import type { LayoutProps } from "@/app/_server/page-props";
import { ButtonLink } from "@/app/_ui/button";
import { PageHeader } from "@/app/_ui/page-header";
import { SideNavLayout } from "@/app/_ui/side-nav-layout";
import { HistoryLink } from "@/app/[org]/audit/history-link";
import { readableHost } from "@/lib/platform/text/readable-host";
import { requireSite } from "../require-site";
import { SITE_SETTINGS_PAGES } from "./pages";

export default async function SiteSettingsLayout({
  params,
  children,
}: LayoutProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site, path } = await requireSite(params);
  const pages = SITE_SETTINGS_PAGES.filter(({ membersOnly }) => !membersOnly || caller.role !== "guest");
  const links = pages.map((page) => ({ href: `${path}/settings${page.path}`, label: page.label, topic: page.topic }));
  return (
    <>
      <PageHeader title={readableHost(site.domain)} description="Site settings" topic={links}>
        <HistoryLink caller={caller} slug={organization.slug} id={site.id} />
        <ButtonLink href={`${path}/setup`}>Snippet</ButtonLink>
      </PageHeader>
      <SideNavLayout label="Site settings" links={links}>
        {children}
      </SideNavLayout>
    </>
  );
}
