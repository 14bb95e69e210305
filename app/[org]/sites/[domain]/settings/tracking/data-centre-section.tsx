import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import type { SiteView } from "@/lib/sites/site-schema";
import { updateSiteAction } from "../actions";

export function DataCentreSection({
  site,
  slug,
  mayChange,
}: {
  site: SiteView;
  slug: string;
  mayChange: boolean;
}): ReactNode {
  const { domain, drop_data_centres: drops } = site;
  const description = drops
    ? "Visits from the published ranges of cloud providers are dropped."
    : "Most visits from cloud providers are bots. Dropping them also loses some VPN users, and events that your server sends without the visitor's address.";
  const switchButton = (
    <ActionButton action={updateSiteAction.bind(null, slug, { site_id: domain, drop_data_centres: !drops })}>
      {drops ? "Count them again" : "Drop these visits"}
    </ActionButton>
  );
  return <Section title="Data centres" description={description} actions={mayChange && switchButton} />;
}
