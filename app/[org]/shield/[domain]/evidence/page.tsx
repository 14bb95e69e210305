import Link from "next/link";
import type { ReactNode } from "react";
import { curlExample } from "@/app/_server/examples";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { Disclosure } from "@/app/_ui/disclosure";
import { ManualLink } from "@/app/_ui/manual-link";
import { Time } from "@/app/_ui/time";
import { settings } from "@/lib/platform/config/settings";
import { callerCan } from "@/lib/platform/operations/caller";
import { shieldPath } from "../../shield-path";
import { requireShield } from "../require-shield";
import { sendLogExample } from "../send-log-example";
import { AlertSecret } from "./alert-secret";
import { DryRunForm } from "./dry-run-form";
import { FormatForm } from "./format-form";

export default async function EvidencePage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain, shield, canEdit } = await requireShield(params);
  const api = `${settings().BASE_URL}/api/v1/sites/${encodeURIComponent(domain)}`;
  const howToSend = (
    <>
      The usual formats of web servers, proxies, load balancers and CDNs are recognised, plain or gzipped. Use an{" "}
      <Link href={`/${slug}/settings/api-keys`} className="link">
        API key
      </Link>{" "}
      limited to this site, with the shield:report scope, as <code>$KEY</code>.{" "}
      {shield.last_log_at && (
        <>
          The last batch came on <Time value={shield.last_log_at} />.
        </>
      )}
    </>
  );
  return (
    <>
      {callerCan(caller, "shield:report") && (
        <Section
          title="Try a log"
          description="See whom the saved rules would have banned, and why. Nothing is stored."
        >
          <DryRunForm endpoint={`${shieldPath(slug, domain)}/evidence/dry-run`} />
        </Section>
      )}
      <Section title="Send your access log" description={howToSend}>
        <div className="grid grid-cols-1 gap-3">
          <CodeBlock code={sendLogExample(domain)} />
          {canEdit && (
            <Disclosure
              title="Your own format and hosts"
              open={Boolean(shield.log_format) || shield.log_hosts.length > 0}
            >
              <FormatForm slug={slug} domain={domain} shield={shield} />
            </Disclosure>
          )}
        </div>
      </Section>
      <Section
        title="Alerts from your own app"
        description="When a sign-in looks stolen, your app can tell this address. Shield then shows that visitor a check, and blocks them or lets them go once the account's owner has answered."
        actions={<ManualLink topic="shield#alerts-from-your-app">How to send one</ManualLink>}
      >
        <div className="grid gap-3">
          <CodeBlock code={`${api}/alerts`} />
          {canEdit && <AlertSecret slug={slug} domain={domain} hasSecret={shield.has_alert_secret} />}
        </div>
      </Section>
      <Section
        title="The list of bans"
        description={
          <>
            A firewall or server of your own can fetch it, in the format json, plain or nginx. The key needs the
            shield:read scope.{" "}
            {shield.feed_fetched_at && (
              <>
                The bans were last fetched on <Time value={shield.feed_fetched_at} />.
              </>
            )}
          </>
        }
      >
        <CodeBlock code={curlExample(`/api/v1/sites/${encodeURIComponent(domain)}/bans/feed?format=nginx`)} />
      </Section>
      <Section
        title="CrowdSec bouncers"
        description="A bouncer is a small program that keeps banned addresses out of nginx, Traefik, Caddy or a firewall. Give it this address, and a key with the shield:read scope. A firewall cannot show a check, so it acts only on blocks."
      >
        <CodeBlock code={`api_url: ${api}/crowdsec/`} />
      </Section>
    </>
  );
}
