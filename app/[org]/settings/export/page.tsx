import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Row } from "@/app/_ui/rows";
import { exportOrganizationAction } from "../../_transfers/actions";
import { ExportSection } from "../../_transfers/export-section";

export const metadata: Metadata = { title: "Export" };

export default async function OrganizationExportPage({ params }: PageProps<"org">): Promise<ReactNode> {
  const entered = await requireMember((await params).org);
  return (
    <ExportSection entered={entered} filter={{ kind: "organization" }}>
      <Row
        title="The whole organization"
        detail="One archive with every site's events, history and settings, and all links, clicks, visitors, bans, members and audit entries. It holds personal data, but no passwords, keys or tokens."
      >
        <ActionButton action={exportOrganizationAction.bind(null, entered.organization.slug, {})}>
          Export everything
        </ActionButton>
      </Row>
    </ExportSection>
  );
}
