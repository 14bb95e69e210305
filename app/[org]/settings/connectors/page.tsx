import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { DialogButton } from "@/app/_ui/dialog";
import { Notice } from "@/app/_ui/notice";
import { listConnectors } from "@/lib/connectors/list-connectors";
import { settings } from "@/lib/platform/config/settings";
import { DeliveryLog } from "../webhooks/delivery-log";
import { deleteConnectionAction } from "./actions";
import { ConnectionForm } from "./connection-form";

export const metadata: Metadata = { title: "Ad platforms" };

const DISCONNECT = {
  title: "Disconnect this platform?",
  description: "Its credentials, waiting conversions and log are deleted.",
};

export default async function ConnectorsPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { org } = await params;
  const { caller } = await requireMember(org);
  const { data: connectors } = await orNotFound(listConnectors(caller, {}));
  return (
    <>
      {!settings().CONNECTORS_ENABLED && (
        <Notice tone="warning">Whoever runs this instance has switched off sending to ad platforms.</Notice>
      )}
      <Section title="Ad platforms" description="Report leads and sales to the platform whose ad brought them." flush>
        <ul className="divide-y">
          {connectors.map((connector) => {
            const { name, label, connected, paused_reason, required_signals } = connector;
            return (
              <li key={name} aria-label={label} className="flex flex-wrap items-center gap-2 px-5 py-3.5">
                <div className="min-w-0 flex-1 basis-48">
                  <p className="font-medium">{label}</p>
                  <p className="wrap-anywhere text-muted">
                    {paused_reason ?? `Needs ${required_signals.join(" or ")}`}
                  </p>
                </div>
                {connected && (
                  <Badge tone={paused_reason ? "danger" : "positive"}>{paused_reason ? "Paused" : "Connected"}</Badge>
                )}
                <DialogButton
                  label={connected ? "Replace credentials" : "Connect"}
                  size="small"
                  title={`Connect ${label}`}
                  description="Credentials are stored encrypted and never shown again."
                >
                  <ConnectionForm slug={org} connector={connector} />
                </DialogButton>
                {connected && (
                  <ActionButton action={deleteConnectionAction.bind(null, org, { name })} confirm={DISCONNECT}>
                    Disconnect
                  </ActionButton>
                )}
              </li>
            );
          })}
        </ul>
      </Section>
      <DeliveryLog caller={caller} slug={org} kind="connector" query={await searchParams} />
    </>
  );
}
