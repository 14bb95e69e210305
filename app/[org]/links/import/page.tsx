import type { Metadata } from "next";
import { notFound } from "next/navigation";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { PageHeader } from "@/app/_ui/page-header";
import { Row } from "@/app/_ui/rows";
import { callerCan } from "@/lib/platform/operations/caller";
import { exportLinksAction } from "../../_transfers/actions";
import { ExportSection } from "../../_transfers/export-section";
import { ImportList } from "../../_transfers/import-list";
import { LinkImportForm } from "./import-form";

const title = "Import and export links";

export const metadata: Metadata = { title };

export default async function LinkImportPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const [{ org }, query] = await Promise.all([params, searchParams]);
  const entered = await requireMember(org);
  if (!callerCan(entered.caller, "links:write")) notFound();
  return (
    <>
      <PageHeader title={title} topic="imports">
        <ButtonLink href={`/${org}/links/domains`}>Domains</ButtonLink>
        <ButtonLink href={`/${org}/links`}>All links</ButtonLink>
      </PageHeader>
      <div className="grid grid-cols-1 gap-5">
        <Section
          title="Import a file"
          description="From Dub, Bitly, Short.io, Rebrandly, YOURLS, Shlink or any spreadsheet. Links keep their keys and click totals. A key that is taken is reported, and nothing is replaced."
        >
          <LinkImportForm endpoint={`/${org}/links/import/upload`} />
        </Section>
        <ImportList entered={entered} filter={{ kind: "links" }} query={query} />
        <ExportSection entered={entered} filter={{ kind: "links" }}>
          <Row title="All links" detail="One CSV with their settings and click totals, archived ones included.">
            <ActionButton action={exportLinksAction.bind(null, org, {})}>Export links</ActionButton>
          </Row>
        </ExportSection>
      </div>
    </>
  );
}
