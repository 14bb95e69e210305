import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { Section } from "@/app/_ui/card";
import { CodeBlock } from "@/app/_ui/code-block";
import { Disclosure } from "@/app/_ui/disclosure";
import { Time } from "@/app/_ui/time";
import { settings } from "@/lib/platform/config/settings";
import { callerCan } from "@/lib/platform/operations/caller";
import { shieldPath } from "../../shield-path";
import { requireShield } from "../require-shield";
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
      limited to this site, with the shield:report scope.{" "}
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
        <Section title="Dry run" description="See whom the saved rules would have banned, and why. Nothing is stored.">
          <DryRunForm endpoint={`${shieldPath(slug, domain)}/evidence/dry-run`} />
        </Section>
      )}
      <Section title="Send your access log" description={howToSend}>
        <div className="grid grid-cols-1 gap-3">
          <CodeBlock code={`curl ${api}/logs -H "Authorization: Bearer $KEY" --data-binary @access.log`} />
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
        title="Account-takeover alerts"
        description={`Post {"ip", "was_user"} with its HMAC-SHA512 in X-Signature. Null challenges the address, false blocks it, and true lifts both.`}
      >
        <div className="grid gap-3">
          <CodeBlock code={`${api}/alerts`} />
          {canEdit && <AlertSecret slug={slug} domain={domain} hasSecret={shield.has_alert_secret} />}
        </div>
      </Section>
      <Section
        title="Ban feed"
        description={
          <>
            For a firewall or server of your own. The format is json, plain or nginx, and the key needs shield:read.{" "}
            {shield.feed_fetched_at && (
              <>
                The bans were last fetched on <Time value={shield.feed_fetched_at} />.
              </>
            )}
          </>
        }
      >
        <CodeBlock code={`curl "${api}/bans/feed?format=nginx" -H "Authorization: Bearer $KEY"`} />
      </Section>
      <Section
        title="CrowdSec bouncers"
        description="Give a bouncer for nginx, Traefik, Caddy or a firewall this address, and a key with shield:read. A challenge reaches it as a captcha, which firewall bouncers ignore."
      >
        <CodeBlock code={`api_url: ${api}/crowdsec/`} />
      </Section>
    </>
  );
}
