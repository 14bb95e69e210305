import { Globe } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMemberOrGuest } from "@/app/_server/session";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { PageHeader } from "@/app/_ui/page-header";
import { callerCan } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import { listSites } from "@/lib/sites/list-sites";
import { AddSiteButton } from "./add-site-button";
import { IncomingTransfers } from "./incoming-transfers";
import { SiteGrid } from "./site-grid";

export const metadata: Metadata = { title: "Sites" };

export default async function SitesPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMemberOrGuest((await params).org);
  const { sites } = await listSites(caller, { limit: 1000 });
  const mayAdd = caller.role !== "guest" && callerCan(caller, "sites:write");
  return (
    <>
      <PageHeader title="Sites" topic="tracking">
        {sites.length > 1 && <ButtonLink href={`/${organization.slug}/all-sites`}>All sites together</ButtonLink>}
        {mayAdd && <AddSiteButton slug={organization.slug} />}
      </PageHeader>
      {callerCan(caller, "sites:delete") && <IncomingTransfers caller={caller} slug={organization.slug} />}
      {sites.length === 0 && (
        <Card>
          <EmptyState
            icon={Globe}
            title="No sites yet"
            description="Add a site, paste one line into it, and see who comes."
            topic="tracking"
          >
            {mayAdd && <AddSiteButton slug={organization.slug} label="Add your first site" />}
          </EmptyState>
        </Card>
      )}
      <SiteGrid
        slug={organization.slug}
        sites={sites.map(({ domain, first_event_at }) => ({ domain, name: readableHost(domain), first_event_at }))}
      />
    </>
  );
}
