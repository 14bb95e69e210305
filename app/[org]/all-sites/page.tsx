import type { Metadata } from "next";
import type { ReactNode } from "react";
import { Dashboard } from "@/app/_dashboard/dashboard";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMemberOrGuest } from "@/app/_server/session";
import { getAllSitesDashboard } from "@/lib/dashboard/get-dashboard";
import { sitePath } from "../sites/site-path";

export const metadata: Metadata = { title: "All sites" };

export default async function AllSitesPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMemberOrGuest((await params).org);
  const site = await orNotFound(getAllSitesDashboard(caller, {}));
  return (
    <>
      <Dashboard site={site} endpoint={{ path: sitePath(organization.slug, site.domain) }} />
      <p className="mt-4 text-[13px] text-muted">
        Days are those of {site.timezone}. Somebody who visits two sites counts twice, and imported daily totals are
        left out.
      </p>
    </>
  );
}
