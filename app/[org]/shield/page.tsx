import { ShieldCheck } from "lucide-react";
import type { Metadata } from "next";
import { redirect } from "next/navigation";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { PageHeader } from "@/app/_ui/page-header";
import { listSites } from "@/lib/sites/list-sites";
import { shieldPath } from "./shield-path";

export const metadata: Metadata = { title: "Shield" };

export default async function ShieldPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const { org } = await params;
  const [site] = (await listSites((await requireMember(org)).caller, { limit: 1 })).sites;
  if (site) redirect(shieldPath(org, site.domain));
  return (
    <>
      <PageHeader title="Shield" />
      <Card>
        <EmptyState
          icon={ShieldCheck}
          title="No sites yet"
          description="Add a site, and Shield can spot its scanners and keep them out."
        >
          <ButtonLink href={`/${org}/sites`} variant="primary">
            Go to sites
          </ButtonLink>
        </EmptyState>
      </Card>
    </>
  );
}
