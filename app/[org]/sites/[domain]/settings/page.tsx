import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { CheckboxField } from "@/app/_ui/fields";
import { Form } from "@/app/_ui/form";
import { callerCan } from "@/lib/platform/operations/caller";
import { DomainField } from "../../domain-field";
import { TimeZoneField } from "../../time-zone-field";
import { requireSite } from "../require-site";
import { renameSiteAction, updateSiteAction } from "./actions";
import { SaveButton } from "./save-button";
import { TransferSection } from "./transfer-section";

export const metadata: Metadata = { title: "Site settings" };

export default async function GeneralSettingsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site } = await requireSite(params);
  const mayChange = callerCan(caller, "sites:write");
  return (
    <>
      <Section title="Reporting" description="These apply to past events too, and can be changed back.">
        <Form action={updateSiteAction.bind(null, organization.slug)} successMessage="Saved." className="max-w-sm">
          <input type="hidden" name="site_id" value={site.domain} />
          <TimeZoneField value={site.timezone} />
          <CheckboxField
            name="merge_trailing_slash"
            label="Merge trailing slashes"
            hint="Shows /about/ and /about as one page."
            defaultChecked={site.merge_trailing_slash}
          />
          {callerCan(caller, "audit:read") && (
            <CheckboxField
              name="annotate_changes"
              label="Mark changes on the chart"
              hint="Imports, changed exclusions, and deploy.* events from the audit log."
              defaultChecked={site.annotate_changes}
            />
          )}
          <SaveButton allowed={mayChange} />
        </Form>
      </Section>
      <Section
        title="Change of domain"
        description="The site keeps its history. Snippets and API calls that use the old name go on working for 72 hours."
      >
        <Form action={renameSiteAction.bind(null, organization.slug)} className="max-w-sm">
          <input type="hidden" name="site_id" value={site.domain} />
          <DomainField value={site.domain} />
          <SaveButton allowed={mayChange && caller.role !== "guest"}>Change domain</SaveButton>
        </Form>
      </Section>
      {callerCan(caller, "sites:delete") && (
        <TransferSection caller={caller} slug={organization.slug} domain={site.domain} />
      )}
    </>
  );
}
