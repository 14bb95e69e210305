import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { ActionButton } from "@/app/_ui/action-button";
import { AutoRefresh } from "@/app/_ui/auto-refresh";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { Notice } from "@/app/_ui/notice";
import { Time } from "@/app/_ui/time";
import type { ShieldView } from "@/lib/shield/shield-settings";
import { disconnectZoneAction, removeRoutesAction } from "../actions";
import { requireShield } from "../require-shield";
import { ConnectionForm } from "./connection-form";
import { RoutesForm } from "./routes-form";

const DISCONNECT = {
  title: "Disconnect from Cloudflare?",
  description: "This site's bans and routes are taken out of Gatehouse's rules there. Your own rules are not touched.",
};

function ConnectionState({ problem, is_current, synced_at, hosts }: NonNullable<ShieldView["connection"]>): ReactNode {
  if (problem) return <Notice tone="danger">{problem}</Notice>;
  if (!is_current || !synced_at)
    return (
      <Notice tone="warning">
        Changes are on their way to Cloudflare.
        <AutoRefresh everyMs={1500} />
      </Notice>
    );
  return (
    <Notice tone="positive">
      Up to date for {hosts.join(", ")}. Last checked on <Time value={synced_at} />.
    </Notice>
  );
}

export default async function CloudflarePage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const {
    slug,
    domain,
    shield: { connection, routes },
    canEdit,
  } = await requireShield(params);
  const actions = (
    <>
      {connection && (
        <ActionButton size="normal" action={disconnectZoneAction.bind(null, slug, { domain })} confirm={DISCONNECT}>
          Disconnect
        </ActionButton>
      )}
      <DialogButton
        label={connection ? "Change" : "Connect"}
        variant={connection ? "secondary" : "primary"}
        title="Connect to Cloudflare"
      >
        <ConnectionForm slug={slug} domain={domain} connection={connection} />
      </DialogButton>
    </>
  );
  return (
    <>
      <Section
        title="Cloudflare"
        description="Stop banned addresses before they reach your server. Gatehouse keeps up to three custom rules of its own in the zone, and never changes yours."
        actions={canEdit && actions}
      >
        {connection ? (
          <ConnectionState {...connection} />
        ) : (
          <Notice>Not connected. Banned addresses are still dropped from analytics and in the list of bans.</Notice>
        )}
      </Section>
      {canEdit && (
        <Section
          title="Allow only your own pages"
          description="Block every path that your site does not have. The home page, well-known files, /_next/ and the tracker's paths always pass."
          actions={
            routes.length > 0 && (
              <ActionButton action={removeRoutesAction.bind(null, slug, { domain })}>Remove the rule</ActionButton>
            )
          }
        >
          <RoutesForm slug={slug} domain={domain} routes={routes} />
        </Section>
      )}
    </>
  );
}
