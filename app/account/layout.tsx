import type { ReactNode } from "react";
import type { LayoutProps } from "../_server/page-props";
import { AppShell } from "../_shell/app-shell";
import { PageHeader } from "../_ui/page-header";
import { SideNavLayout } from "../_ui/side-nav-layout";

const LINKS = [
  { href: "/account", label: "Profile" },
  { href: "/account/security", label: "Security" },
  { href: "/account/sessions", label: "Sessions" },
  { href: "/account/organizations", label: "Organizations" },
  { href: "/account/history", label: "History" },
];

export default function AccountLayout({ children }: LayoutProps): ReactNode {
  return (
    <AppShell>
      <PageHeader title="Your account" topic="accounts" />
      <SideNavLayout label="Account" links={LINKS}>
        {children}
      </SideNavLayout>
    </AppShell>
  );
}
