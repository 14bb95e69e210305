import type { ReactNode } from "react";
import { type NavLink, NavLinks } from "./nav-links";

interface SideNavLayoutProps {
  label: string;
  links: NavLink[];
  children: ReactNode;
}

/** Settings pages: links at the side, or on top on phones, and a column of sections. */
export function SideNavLayout({ label, links, children }: SideNavLayoutProps): ReactNode {
  return (
    <div className="grid grid-cols-1 items-start gap-5 md:grid-cols-[11rem_minmax(0,1fr)] md:gap-8">
      <NavLinks label={label} links={links} look="side" />
      <div className="grid grid-cols-1 gap-5">{children}</div>
    </div>
  );
}
