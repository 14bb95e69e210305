import Link from "next/link";
import type { ReactNode } from "react";
import { isOperatorSession } from "@/lib/operator/define-operator-operation";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import type { OrganizationView } from "@/lib/organizations/organization-schema";
import { requireUser } from "../_server/session";
import { Logo } from "../_ui/logo";
import { CrumbDivider } from "./crumb";
import { OrganizationSwitcher } from "./organization-switcher";
import { SearchButton } from "./search-button";
import { SectionTabs } from "./section-tabs";
import { SiteSwitcher } from "./site-switcher";
import { UserMenu } from "./user-menu";

export async function AppShell({
  organization,
  hidesSections,
  children,
}: {
  organization?: OrganizationView;
  hidesSections?: boolean;
  children: ReactNode;
}): Promise<ReactNode> {
  const user = await requireUser();
  const membership = organization && !hidesSections && { slug: organization.slug, role: organization.role };
  return (
    <>
      <a
        href="#content"
        className="sr-only z-50 rounded-lg bg-surface focus:not-sr-only focus:absolute focus:m-2 focus:p-3"
      >
        Skip to content
      </a>
      <header className="border-b bg-surface">
        <div className="mx-auto max-w-6xl px-4 sm:px-6">
          <div className="flex h-14 items-center gap-2">
            <nav aria-label="Breadcrumb" className="flex min-w-0 flex-1 items-center">
              <Link href="/" prefetch={false} className="mr-1.5 shrink-0 rounded-lg">
                <Logo className="size-7" />
              </Link>
              <CrumbDivider />
              <OrganizationSwitcher current={organization} organizations={await listMyOrganizations(user, {})} />
              {membership && <SiteSwitcher slug={membership.slug} />}
            </nav>
            {membership && <SearchButton membership={membership} />}
            <UserMenu name={user.name} email={user.email} isOperator={isOperatorSession(user)} />
          </div>
          {membership && (
            <div className="-mx-2.5">
              <SectionTabs membership={membership} />
            </div>
          )}
        </div>
      </header>
      <main id="content" className="mx-auto max-w-6xl px-4 pt-7 pb-16 sm:px-6">
        {children}
      </main>
    </>
  );
}
