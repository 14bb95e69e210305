import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { TextField } from "@/app/_ui/fields";
import { Form } from "@/app/_ui/form";
import { callerCan } from "@/lib/platform/operations/caller";
import { requireSite } from "../../require-site";
import { deleteSiteAction, resetSiteAction, updateSiteAction } from "../actions";
import { SaveButton } from "../save-button";
import { DangerButton } from "./danger-button";
import { EraseForm } from "./erase-form";

export const metadata: Metadata = { title: "Data" };

export default async function DataSettingsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site } = await requireSite(params);
  const { slug } = organization;
  const { domain } = site;
  const mayDelete = callerCan(caller, "sites:delete");
  return (
    <>
      <Section title="Retention" description="Older events, visits and imported days are deleted for good, once a day.">
        <Form action={updateSiteAction.bind(null, slug)} successMessage="Saved." className="max-w-sm">
          <input type="hidden" name="site_id" value={domain} />
          <TextField
            name="retention_days"
            label="Days to keep"
            type="number"
            min={1}
            defaultValue={site.retention_days ?? undefined}
            hint="Leave it empty to keep everything."
            optional
          />
          <SaveButton allowed={mayDelete} />
        </Form>
      </Section>
      {mayDelete && (
        <>
          <Section
            title="Erase events"
            description="Remove spam, test traffic or personal data that got into a URL. You see the count before anything is deleted. Daily totals from Plausible or Google Analytics are not touched: delete their import instead."
          >
            <EraseForm slug={slug} domain={domain} />
          </Section>
          <Section
            title="Reset"
            description="Deletes all of the site's events, imports and exports. Its goals and settings stay, and counting goes on."
            actions={
              <DangerButton label="Reset site" domain={domain} action={resetSiteAction.bind(null, slug, { domain })} />
            }
          />
          <Section
            title="Delete"
            description="Deletes the site with its events, goals, shared links and settings."
            actions={
              <DangerButton
                label="Delete site"
                domain={domain}
                action={deleteSiteAction.bind(null, slug, { domain })}
              />
            }
          />
        </>
      )}
    </>
  );
}
