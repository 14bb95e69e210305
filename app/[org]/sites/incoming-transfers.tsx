import { Globe } from "lucide-react";
import type { ReactNode } from "react";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { Row, Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import type { Caller } from "@/lib/platform/operations/caller";
import { listTransfers } from "@/lib/transfers/manage-transfers";
import { acceptTransferAction, dropTransferAction } from "./transfer-actions";

export async function IncomingTransfers({ caller, slug }: { caller: Caller; slug: string }): Promise<ReactNode> {
  const offers = (await listTransfers(caller, {})).data.filter(({ direction }) => direction === "incoming");
  if (offers.length === 0) return null;
  return (
    <div className="mb-6">
      <Section
        title="Offered to you"
        description="A site comes with its history and settings. Its shared links and reports go on working, so review them afterwards."
        flush
      >
        <Rows>
          {offers.map(({ id, domain, from, expires_at }) => (
            <Row
              key={id}
              icon={<Globe aria-hidden />}
              title={domain}
              detail={
                <>
                  From {from} · expires <Time value={expires_at} />
                </>
              }
            >
              <ActionButton action={dropTransferAction.bind(null, slug, { id })} variant="ghost">
                Decline
              </ActionButton>
              <ActionButton action={acceptTransferAction.bind(null, slug, { id })} variant="primary">
                Accept
              </ActionButton>
            </Row>
          ))}
        </Rows>
      </Section>
    </div>
  );
}
