import type { ReactNode } from "react";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { Time } from "@/app/_ui/time";
import { settings } from "@/lib/platform/config/settings";
import { callerCan } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import type { requireSite } from "../require-site";
import { InstallationCheckForm } from "./installation-check";
import { SnippetTabs } from "./snippet-tabs";

/** A site's set-up page, and its dashboard too until there is something to show. */
export function SetUp({ caller, organization, site, path }: Awaited<ReturnType<typeof requireSite>>): ReactNode {
  const dashboardLink = site.first_event_at && (
    <ButtonLink href={path} variant="primary">
      Open dashboard
    </ButtonLink>
  );
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader title={`Set up ${readableHost(site.domain)}`} topic="tracking" />
      <div className="grid gap-5">
        <Section title="1. Add the snippet">
          <SnippetTabs
            slug={organization.slug}
            baseUrl={settings().BASE_URL}
            domain={site.domain}
            countsReplacedAddresses={Boolean(site.tracker_script_configuration.track_replace_state)}
            mayMakeToken={callerCan(caller, "keys:write")}
          />
        </Section>
        <Section title="2. Visit your site" description="This page updates by itself." actions={dashboardLink}>
          {site.first_event_at ? (
            <Notice tone="positive">
              First event received on <Time value={site.first_event_at} />.
            </Notice>
          ) : (
            <Notice className="flex items-center gap-2.5">
              <span className="size-2 rounded-full bg-accent motion-safe:animate-pulse" />
              Waiting for the first event…
              <AutoRefresh everyMs={1000} />
            </Notice>
          )}
          {callerCan(caller, "sites:write") && <InstallationCheckForm slug={organization.slug} domain={site.domain} />}
        </Section>
        <Section
          title="3. Fine-tune"
          description="Count outbound links, downloads and forms, connect WordPress, keep a snippet from Plausible, leave out your own traffic, or see why a visit is missing."
          actions={<ButtonLink href={`${path}/settings/tracking`}>Tracking settings</ButtonLink>}
        />
        {caller.role !== "guest" && (
          <Section
            title="4. Bring your history"
            description="Import what Plausible, Umami or Google Analytics has counted so far."
            actions={<ButtonLink href={`${path}/settings/imports`}>Import</ButtonLink>}
          />
        )}
      </div>
    </div>
  );
}
