import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { ButtonLink } from "@/app/_ui/button";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { Notice } from "@/app/_ui/notice";
import { PageHeader } from "@/app/_ui/page-header";
import { Time } from "@/app/_ui/time";
import { settings } from "@/lib/platform/config/settings";
import { callerCan } from "@/lib/platform/operations/caller";
import { readableHost } from "@/lib/platform/text/readable-host";
import { requireSite } from "../require-site";
import { InstallationCheckForm } from "./installation-check";

export const metadata: Metadata = { title: "Set up" };

export default async function SetupPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, organization, site, path } = await requireSite(params);
  const options = site.tracker_script_configuration.track_replace_state ? " data-replace-state" : "";
  const snippet = `<script defer data-domain="${site.domain}"${options} src="${settings().BASE_URL}/js/script.js"></script>`;
  const dashboardLink = (
    <ButtonLink href={path} variant={site.first_event_at ? "primary" : "secondary"}>
      Open dashboard
    </ButtonLink>
  );
  return (
    <div className="mx-auto max-w-2xl">
      <PageHeader title={`Set up ${readableHost(site.domain)}`} />
      <div className="grid gap-5">
        <Section title="1. Add the snippet" description="Paste it into the <head> of every page. It sets no cookie.">
          <CodeBlock code={snippet} copyLabel="Copy snippet" />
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
          <p className="mt-4 text-[13px] text-muted">
            <strong className="font-medium text-ink">Visits on localhost are ignored.</strong> To try it on your own
            machine, change <code>script.js</code> to <code>script.local.js</code> in the snippet.
          </p>
          {callerCan(caller, "sites:write") && <InstallationCheckForm slug={organization.slug} domain={site.domain} />}
        </Section>
        <Section
          title="3. Fine-tune"
          description="Count outbound links, downloads and forms, connect WordPress, keep a snippet from Plausible, leave out your own traffic, or see why a visit is missing."
          actions={<ButtonLink href={`${path}/settings/tracking`}>Tracking settings</ButtonLink>}
        />
        <Section
          title="4. Bring your history"
          description="Import what Plausible, Umami or Google Analytics has counted so far."
          actions={<ButtonLink href={`${path}/settings/imports`}>Import</ButtonLink>}
        />
      </div>
    </div>
  );
}
