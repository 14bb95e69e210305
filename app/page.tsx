import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import { hasAccounts } from "@/lib/accounts/cross-tenant/has-accounts";
import { isOperatorSession } from "@/lib/operator/define-operator-operation";
import { listMyInvitations } from "@/lib/organizations/invitations/my-invitations";
import { listMyOrganizations } from "@/lib/organizations/list-my-organizations";
import { describeSuspension } from "@/lib/platform/operations/suspension";
import type { PageProps } from "./_server/page-props";
import { currentUser, requireUser } from "./_server/session";
import { AppShell } from "./_shell/app-shell";
import { ButtonLink } from "./_ui/button";
import { Notice } from "./_ui/notice";
import { PageHeader } from "./_ui/page-header";
import { OrganizationList } from "./account/organization-list";
import { OfferList } from "./invitations/offer-list";

/** Leads straight on where there is only one sensible place, and otherwise lets the user choose. */
export default async function HomePage({ searchParams }: PageProps): Promise<ReactNode> {
  if (!(await currentUser()) && !(await hasAccounts())) redirect("/signup");
  const user = await requireUser();
  const suspension = describeSuspension(user);
  if (user.deleteAt && !suspension) redirect("/account");
  const hasLostOne = "lost" in (await searchParams);
  const hasNews = hasLostOne || suspension !== undefined;
  const organizations = await listMyOrganizations(user, {});
  const resumed = organizations.find(({ id }) => organizations.length === 1 || id === user.session.lastOrganizationId);
  if (resumed && !hasNews) redirect(`/${resumed.slug}`);
  const offers = await listMyInvitations(user, {});
  if (organizations.length + offers.length === 0 && !hasNews) redirect(isOperatorSession(user) ? "/admin" : "/new");

  return (
    <AppShell>
      <div className="mx-auto max-w-xl sm:pt-10">
        <PageHeader title="Choose an organization" />
        <div className="grid gap-5">
          {suspension && <Notice tone="warning">{suspension}</Notice>}
          {hasLostOne && (
            <Notice tone="warning">That organization was deleted, or you are no longer a member of it.</Notice>
          )}
          <OfferList offers={offers} />
          <OrganizationList
            organizations={organizations}
            actionFor={({ name, slug }) => (
              <ButtonLink href={`/${slug}`} prefetch={false} size="small" aria-label={`Open ${name}`}>
                Open
              </ButtonLink>
            )}
          />
        </div>
      </div>
    </AppShell>
  );
}
