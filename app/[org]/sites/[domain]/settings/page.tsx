import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { TextField } from "@/app/_ui/fields";
import { Form } from "@/app/_ui/form";
import { callerCan } from "@/lib/platform/operations/caller";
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
      <Section title="Reporting" description="A new time zone applies to past events too.">
        <Form action={updateSiteAction.bind(null, organization.slug)} successMessage="Saved." className="max-w-sm">
          <input type="hidden" name="site_id" value={site.domain} />
          <TimeZoneField value={site.timezone} />
          <SaveButton allowed={mayChange} />
        </Form>
      </Section>
      <Section
        title="Change of domain"
        description="The site keeps its history. Snippets and API calls that use the old name go on working for 72 hours."
      >
        <Form action={renameSiteAction.bind(null, organization.slug)} className="max-w-sm">
          <input type="hidden" name="site_id" value={site.domain} />
          <TextField name="domain" label="Domain" defaultValue={site.domain} autoCapitalize="none" />
          <SaveButton allowed={mayChange && caller.role !== "guest"}>Change domain</SaveButton>
        </Form>
      </Section>
      {callerCan(caller, "sites:delete") && (
        <TransferSection caller={caller} slug={organization.slug} domain={site.domain} />
      )}
    </>
  );
}
