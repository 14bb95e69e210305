import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { Row } from "@/app/_ui/rows";
import { exportSiteAction } from "@/app/[org]/_transfers/actions";
import { ExportSection } from "@/app/[org]/_transfers/export-section";
import { ImportList } from "@/app/[org]/_transfers/import-list";
import { callerCan } from "@/lib/platform/operations/caller";
import { requireSite } from "../../require-site";
import { Ga4Section } from "./ga4-section";
import { loadGoogleTrip } from "./google-trip";
import { UploadForm } from "./upload-form";

export const metadata: Metadata = { title: "Imports and exports" };

export default async function ImportsPage({ params, searchParams }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const [{ site, path, ...entered }, { google, ...query }] = await Promise.all([requireSite(params), searchParams]);
  const { slug } = entered.organization;
  const { domain } = site;
  return (
    <>
      {callerCan(entered.caller, "imports:write") ? (
        <>
          <Section
            title="Import a file"
            description="Plausible's full export, Umami's raw export or Gatehouse's own, of up to 2 GB. No day is counted twice: those from this site's first own event on, and those of earlier imports, are left out."
          >
            <UploadForm endpoint={`${path}/settings/imports/upload`} />
          </Section>
          <Ga4Section slug={slug} domain={domain} failure={google && (await loadGoogleTrip()).failure} />
          <ImportList
            entered={entered}
            filter={{ domain }}
            query={query}
            description="Each shows in reports once it is complete, and you get an email."
          />
        </>
      ) : (
        <Section title="Import" description="Members, admins and owners can import." />
      )}
      <ExportSection entered={entered} filter={{ domain }}>
        <Row title="History" detail="Daily totals in Plausible's format, imported days included.">
          <ActionButton action={exportSiteAction.bind(null, slug, { domain, kind: "history" })}>
            Export history
          </ActionButton>
        </Row>
        <Row title="Raw events" detail="Every event and visit. Imported into a new site, they give the same reports.">
          <ActionButton action={exportSiteAction.bind(null, slug, { domain, kind: "events" })}>
            Export events
          </ActionButton>
        </Row>
      </ExportSection>
    </>
  );
}
