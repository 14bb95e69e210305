import type { ReactNode } from "react";
import type { LayoutProps } from "../_server/page-props";
import { requireEntered } from "../_server/session";
import { AppShell } from "../_shell/app-shell";

export default async function OrganizationLayout({ params, children }: LayoutProps<"org">): Promise<ReactNode> {
  const { organization, caller } = await requireEntered((await params).org);
  return (
    <AppShell organization={organization} hidesSections={Boolean(caller.suspension)}>
      {children}
    </AppShell>
  );
}
