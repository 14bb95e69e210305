import { ChevronDown } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { LayoutProps } from "@/app/_server/page-props";
import { Badge } from "@/app/_ui/badge";
import { buttonClasses } from "@/app/_ui/button";
import { Menu, MenuLink } from "@/app/_ui/menu";
import { PageHeader } from "@/app/_ui/page-header";
import { SideNavLayout } from "@/app/_ui/side-nav-layout";
import { listSites } from "@/lib/sites/list-sites";
import { shieldPath } from "../shield-path";
import { requireShield } from "./require-shield";

export const metadata: Metadata = { title: "Shield" };

const PAGES = {
  "": "Overview",
  "/bans": "Bans",
  "/crawlers": "Crawlers",
  "/not-counted": "Not counted",
  "/rules": "Rules",
  "/evidence": "Logs and alerts",
  "/cloudflare": "Cloudflare",
};

export default async function ShieldLayout({ params, children }: LayoutProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain, shield } = await requireShield(params);
  const { sites } = await listSites(caller, { limit: 1000 });
  const links = Object.entries(PAGES).map(([path, label]) => ({ href: shieldPath(slug, domain) + path, label }));
  const trigger = (
    <button type="button" className={buttonClasses({ className: "max-w-56" })}>
      <span className="truncate">{domain}</span> <ChevronDown aria-hidden />
    </button>
  );
  return (
    <>
      <PageHeader title="Shield">
        <Badge tone={shield.mode === "enforce" ? "positive" : "warning"}>
          {shield.mode === "enforce" ? "Enforcing" : "Observing"}
        </Badge>
        <Menu trigger={trigger} align="end">
          {sites.map((site) => (
            <MenuLink key={site.domain} href={shieldPath(slug, site.domain)}>
              {site.domain}
            </MenuLink>
          ))}
        </Menu>
      </PageHeader>
      <SideNavLayout label="Shield" links={links}>
        {children}
      </SideNavLayout>
    </>
  );
}
