import type { ReactNode } from "react";
import type { LayoutProps } from "@/app/_server/page-props";
import { ButtonLink } from "@/app/_ui/button";
import { PageHeader } from "@/app/_ui/page-header";
import { SideNavLayout } from "@/app/_ui/side-nav-layout";
import { requireSite } from "../require-site";
import { SITE_SETTINGS_PAGES } from "./pages";

export default async function SiteSettingsLayout({
  params,
  children,
}: LayoutProps<"org" | "domain">): Promise<ReactNode> {
  const { site, path } = await requireSite(params);
  const links = SITE_SETTINGS_PAGES.map((page) => ({ href: `${path}/settings${page.path}`, label: page.label }));
  return (
    <>
      <PageHeader title={site.domain} description="Site settings">
        <ButtonLink href={`${path}/setup`}>Snippet</ButtonLink>
        <ButtonLink href={path}>Dashboard</ButtonLink>
      </PageHeader>
      <SideNavLayout label="Site settings" links={links}>
        {children}
      </SideNavLayout>
    </>
  );
}
