import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Row } from "@/app/_ui/rows";
import type { Entered } from "@/lib/organizations/enter-organization";
import { exportOrganizationAction } from "../../_transfers/actions";
import { ExportSection } from "../../_transfers/export-section";

export function WholeExport({ entered }: { entered: Entered }): ReactNode {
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
