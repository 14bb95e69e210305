import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { LayoutProps } from "@/app/_server/page-props";
import { PageHeader } from "@/app/_ui/page-header";
import { SideNavLayout } from "@/app/_ui/side-nav-layout";
import { readableHost } from "@/lib/platform/text/readable-host";
import { ModeBadge } from "../mode-badge";
import { shieldPath } from "../shield-path";
import { SHIELD_PAGES } from "./pages";
import { requireShield } from "./require-shield";

export const metadata: Metadata = { title: "Shield" };

export default async function ShieldLayout({ params, children }: LayoutProps<"org" | "domain">): Promise<ReactNode> {
  const { slug, domain, shield } = await requireShield(params);
  const links = SHIELD_PAGES.map(({ path, ...page }) => ({ ...page, href: shieldPath(slug, domain) + path }));
  return (
    <>
      <PageHeader title="Shield" topic={links} description={`Keeps scanners away from ${readableHost(domain)}.`}>
        <ModeBadge mode={shield.mode} />
      </PageHeader>
      <SideNavLayout label="Shield" links={links}>
        {children}
      </SideNavLayout>
    </>
  );
}
