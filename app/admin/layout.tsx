import type { ReactNode } from "react";
import { requireOperator } from "../_server/operator";
import type { LayoutProps } from "../_server/page-props";
import { AppShell } from "../_shell/app-shell";
import { PageHeader } from "../_ui/page-header";
import { SideNavLayout } from "../_ui/side-nav-layout";

// The pages set no title of their own, since the not-found page would show it to those for whom they do not exist.
const LINKS = [
  { href: "/admin", label: "Status" },
  { href: "/admin/organizations", label: "Organizations" },
  { href: "/admin/users", label: "Users" },
  { href: "/admin/sites", label: "Sites" },
  { href: "/admin/links", label: "Links" },
  { href: "/admin/reports", label: "Reports" },
  { href: "/admin/takedowns", label: "Takedowns" },
  { href: "/admin/claims", label: "Domain claims" },
  { href: "/admin/audit", label: "Audit log" },
];

export default async function ConsoleLayout({ children }: LayoutProps): Promise<ReactNode> {
  await requireOperator();
  return (
    <AppShell>
      <PageHeader title="Operator's console" topic="hosting-others" />
      <SideNavLayout label="Console" links={LINKS}>
        {children}
      </SideNavLayout>
    </AppShell>
  );
}
