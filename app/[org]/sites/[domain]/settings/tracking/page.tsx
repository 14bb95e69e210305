import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { listDrops } from "@/lib/ingest/list-drops";
import { settings } from "@/lib/platform/config/settings";
import { callerCan } from "@/lib/platform/operations/caller";
import { exclusionSchema } from "@/lib/sites/exclusions/exclusion-schema";
import { listExclusions } from "@/lib/sites/exclusions/list-exclusions";
import { requireSite } from "../../require-site";
import { DataCentreSection } from "./data-centre-section";
import { DroppedEvents } from "./dropped-events";
import { ExclusionSection } from "./exclusion-section";
import { ScriptSection } from "./script-section";
import { WordPressSection } from "./wordpress-section";

export const metadata: Metadata = { title: "Tracking" };

export default async function TrackingSettingsPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site } = await requireSite(params);
  const { domain } = site;
  const [drops, exclusions] = await Promise.all([listDrops(caller, { domain }), listExclusions(caller, { domain })]);
  const shared = { slug: organization.slug, mayChange: callerCan(caller, "sites:write") };
  return (
    <>
      <DroppedEvents drops={drops.data} domain={domain} />
      {exclusionSchema.shape.kind.options.map((kind) => (
        <ExclusionSection
          key={kind}
          {...shared}
          kind={kind}
          domain={domain}
          rules={exclusions.data.filter((rule) => rule.kind === kind)}
          ownAddress={caller.origin.address}
        />
      ))}
      <DataCentreSection {...shared} site={site} />
      <ScriptSection {...shared} site={site} />
      {callerCan(caller, "keys:write") && (
        <WordPressSection slug={organization.slug} domain={domain} baseUrl={settings().BASE_URL} />
      )}
    </>
  );
}
