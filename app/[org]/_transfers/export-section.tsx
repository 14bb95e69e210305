import { Download } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { buttonClasses } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { formatBytes } from "@/app/_ui/format";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { EXPORT_LIFETIME_DAYS, type ExportView } from "@/lib/exports/export-schema";
import { listExports } from "@/lib/exports/manage-exports";
import type { Entered } from "@/lib/organizations/enter-organization";
import { callerCan } from "@/lib/platform/operations/caller";
import { deleteExportAction } from "./actions";
import { isUnderWay, RefreshWhileUnderWay, StatusBadge } from "./status";

function ExportRow({ slug, view }: { slug: string; view: ExportView }): ReactNode {
  const { id, status, file_name, bytes, error } = view;
  const isReady = status === "completed";
  const title = (
    <>
      {file_name} <StatusBadge status={status} />
    </>
  );
  const detail = (
    <>
      <Time value={view.created_at} />
      {isReady && ` · ${formatBytes(bytes)}`}
      {error && ` · ${error}`}
    </>
  );
  return (
    <Row title={title} detail={detail}>
      {isReady && (
        <a href={`/${slug}/exports/${id}`} className={buttonClasses({ size: "small" })}>
          <Download aria-hidden /> Download
        </a>
      )}
      <ActionButton variant="ghost" action={deleteExportAction.bind(null, slug, { id })}>
        {isUnderWay(view) ? "Cancel" : "Remove"}
      </ActionButton>
    </Row>
  );
}

interface ExportSectionProps {
  entered: Entered;
  filter: { domain: string } | { kind: "links" | "organization" };
  /** A row for each export that can be started. */
  children: ReactNode;
}

export async function ExportSection({ entered, filter, children }: ExportSectionProps): Promise<ReactNode> {
  const { caller, organization } = entered;
  if (!callerCan(caller, "exports:write"))
    return <Section title="Export" description="Admins and owners can export." />;
  const whenReady = caller.suspension
    ? "The file appears here when it is ready."
    : "You get an email when the file is ready.";
  const { data } = await listExports(caller, { ...filter, limit: 200 });
  return (
    <Section title="Export" description={`${whenReady} It is kept for ${EXPORT_LIFETIME_DAYS} days.`} flush>
      <Rows>
        {children}
        {data.map((view) => (
          <ExportRow key={view.id} slug={organization.slug} view={view} />
        ))}
      </Rows>
      <RefreshWhileUnderWay jobs={data} />
    </Section>
  );
}
