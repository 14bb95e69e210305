import Link from "next/link";
import type { ReactNode } from "react";
import { isOperatorSession } from "@/lib/operator/define-operator-operation";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import type { OrganizationView } from "@/lib/organizations/organization-schema";
import { roleCan } from "@/lib/platform/operations/permissions";
import { requireUser } from "../_server/session";
import { Logo } from "../_ui/logo";
import { type NavLink, NavLinks } from "../_ui/nav-links";
import { OrganizationSwitcher } from "./organization-switcher";
import { SECTIONS } from "./sections";
import { UserMenu } from "./user-menu";

function sectionLinks({ slug, role }: OrganizationView): NavLink[] {
  if (role === "guest") return [{ href: `/${slug}/sites`, label: "Sites" }];
  return SECTIONS.filter(({ permission }) => roleCan(role, permission)).map(({ path, label }) => ({
    href: `/${slug}/${path}`,
    label,
  }));
}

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
            <Link href="/" prefetch={false} className="shrink-0 rounded-lg">
              <Logo className="size-7" />
            </Link>
            <span aria-hidden className="ml-2 h-5 w-px rotate-12 bg-line-strong" />
            <OrganizationSwitcher current={organization} organizations={await listMyOrganizations(user, {})} />
            <span className="flex-1" />
            <UserMenu name={user.name} email={user.email} isOperator={isOperatorSession(user)} />
          </div>
          {organization && !hidesSections && (
            <div className="-mx-2.5">
              <NavLinks label="Sections" look="tabs" links={sectionLinks(organization)} />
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
