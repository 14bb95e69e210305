import { MonitorSmartphone } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { requireAccountHolder } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { listSessions } from "@/lib/accounts/manage-sessions";
import { revokeOtherSessionsAction, revokeSessionAction } from "../actions";

export const metadata: Metadata = { title: "Sessions" };

export default async function SessionsPage(): Promise<ReactNode> {
  const sessions = await listSessions(await requireAccountHolder(), {});
  return (
    <Section
      title="Sessions"
      description="Where you are signed in. A session ends after 7 idle days, and after 30 at most."
      actions={
        sessions.length > 1 && (
          <ActionButton action={revokeOtherSessionsAction.bind(null, {})}>Sign out everywhere else</ActionButton>
        )
      }
      flush
    >
      <Rows>
        {sessions.map(({ id, device, address, created_at, last_seen_at, current }) => (
          <Row
            key={id}
            icon={<MonitorSmartphone aria-hidden />}
            title={
              <>
                {device} {current && <Badge tone="positive">This session</Badge>}
              </>
            }
            detail={
              <>
                {address} · signed in <Time value={created_at} /> · last seen <Time value={last_seen_at} />
              </>
            }
          >
            {!current && <ActionButton action={revokeSessionAction.bind(null, { id })}>Revoke</ActionButton>}
          </Row>
        ))}
      </Rows>
    </Section>
  );
}
