import type { ReactNode } from "react";
import { Section } from "@/app/_ui/card";
import { Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { DROP_HISTORY_DAYS } from "@/lib/ingest/drop-reasons";
import type { DropsView } from "@/lib/ingest/list-drops";

export function DroppedEvents({ drops, domain }: { drops: DropsView[]; domain: string }): ReactNode {
  return (
    <Section
      title="Dropped events"
      description={`What arrived in the last ${DROP_HISTORY_DAYS} days and was not counted, and why.`}
      flush
    >
      {drops.length === 0 ? (
        <p className="px-5 py-4 text-muted">Nothing has been dropped.</p>
      ) : (
        <Table
          label="Dropped events"
          rows={drops}
          keyOf={({ reason }) => reason}
          columns={[
            { header: "Reason", cell: ({ description }) => description },
            { header: "Last seen", secondary: true, cell: ({ last_at }) => <Time value={last_at} /> },
            { header: "Events", align: "right", cell: ({ count }) => count.toLocaleString("en") },
          ]}
        />
      )}
      <p className="wrap-anywhere border-t px-5 py-4 text-[13px] text-muted">
        If a missing visit is not listed here, it never arrived. The script sends nothing from localhost, from an
        automated browser or after an opt-out, and says so in the browser&rsquo;s console. Otherwise look for a content
        blocker, or a snippet that names another domain than {domain}. The snippet&rsquo;s page can check your
        installation.
      </p>
    </Section>
  );
}
