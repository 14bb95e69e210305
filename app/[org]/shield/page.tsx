import { ShieldCheck } from "lucide-react";
import type { Metadata } from "next";
import Link from "next/link";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { organizationZone, readPeriod } from "@/app/_server/period";
import { requireMember } from "@/app/_server/session";
import { sectionHref } from "@/app/_shell/places";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { formatCount } from "@/app/_ui/format";
import { PageHeader } from "@/app/_ui/page-header";
import { PeriodControl } from "@/app/_ui/period-control";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { callerCan } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import { getShieldSummary } from "@/lib/shield/get-summary";
import { AddSiteButton } from "../sites/add-site-button";
import { ModeBadge } from "./mode-badge";
import { shieldPath } from "./shield-path";

export const metadata: Metadata = { title: "Shield" };

export default async function ShieldPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org: slug }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(slug);
  const period = readPeriod(query, await organizationZone(caller));
  const { sites } = await getShieldSummary(caller, { since: period.since, until: period.until });
  if (sites[0] && sites.length === 1)
    redirect(sectionHref(slug, "/shield", sites[0].domain, query.period ? period.params : {}));
  const linkTo = (domain: string, path: string, text: string): ReactNode => (
    <Link href={shieldPath(slug, domain) + path} prefetch={false} className="wrap-anywhere font-medium hover:underline">
      {text}
    </Link>
  );
  const columns: Column<(typeof sites)[number]>[] = [
    { header: "Site", cell: ({ domain }) => linkTo(domain, "", readableHost(domain)) },
    { header: "Mode", secondary: true, cell: ({ mode }) => <ModeBadge mode={mode} /> },
    {
      header: "Last log",
      secondary: true,
      cell: ({ last_log_at }) => (last_log_at ? <Time value={last_log_at} /> : "None yet"),
    },
    {
      header: "Bans",
      align: "right",
      cell: ({ domain, bans }) => linkTo(domain, "/bans?state=all", formatCount(bans)),
    },
    {
      header: "Banned now",
      align: "right",
      cell: ({ domain, active_bans }) => linkTo(domain, "/bans", formatCount(active_bans)),
    },
  ];
  return (
    <>
      <PageHeader title="Shield" topic="shield">
        {sites.length > 0 && <PeriodControl period={period} />}
      </PageHeader>
      <Card>
        {sites.length > 0 ? (
          <Table label="Shield by site" columns={columns} rows={sites} keyOf={({ domain }) => domain} />
        ) : (
          <EmptyState
            icon={ShieldCheck}
            title="No sites yet"
            description="Add a site, and Shield can spot its scanners and keep them out."
            topic="guides/protect-a-site"
          >
            {callerCan(caller, "sites:write") && <AddSiteButton slug={slug} />}
          </EmptyState>
        )}
      </Card>
    </>
  );
}
