import type { ReactNode } from "react";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { withoutScheme } from "@/app/_ui/format";
import { Choices, Pager, type Query } from "@/app/_ui/query-links";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import type { DeliveryView } from "@/lib/deliveries/list-deliveries";
import { listDeliveries } from "@/lib/deliveries/list-deliveries";
import type { Caller } from "@/lib/platform/operations/caller";
import { retryDeliveryAction } from "./actions";

const STATUS_TONES = { delivered: "positive", pending: "warning", failed: "danger" } as const;

interface DeliveryLogProps {
  caller: Caller;
  slug: string;
  kind: "webhook" | "connector";
  query: Query;
}

export async function DeliveryLog({ caller, slug, kind, query }: DeliveryLogProps): Promise<ReactNode> {
  const { data, next_cursor } = await orNotFound(listDeliveries(caller, { ...query, kind, limit: 25 }));
  const columns: Column<DeliveryView>[] = [
    {
      header: "Event",
      cell: ({ event_type, destination }) => (
        <>
          <p className="font-medium">{event_type}</p>
          <p className="wrap-anywhere text-muted">{withoutScheme(destination)}</p>
        </>
      ),
    },
    {
      header: "Status",
      cell: ({ status, detail, attempts }) => (
        <>
          <Badge tone={STATUS_TONES[status]}>{status}</Badge>
          {detail && (
            <p className="wrap-anywhere mt-1 text-[13px] text-muted">
              Attempt {attempts}: {detail}
            </p>
          )}
        </>
      ),
    },
    { header: "Time", secondary: true, cell: ({ created_at }) => <Time value={created_at} /> },
    {
      header: "Retry",
      hideHeader: true,
      align: "right",
      cell: ({ id, error_class }) =>
        error_class && <ActionButton action={retryDeliveryAction.bind(null, slug, { id })}>Retry</ActionButton>,
    },
  ];
  return (
    <div>
      <Section
        title="Deliveries"
        description={data.length > 0 ? "Kept for 30 days." : "Nothing here yet."}
        actions={
          <Choices
            label="Status"
            query={query}
            name="status"
            options={[
              ["", "All"],
              ["pending", "Pending"],
              ["failed", "Failed"],
            ]}
          />
        }
        flush
      >
        {data.length > 0 && <Table label="Deliveries" columns={columns} rows={data} keyOf={({ id }) => id} />}
      </Section>
      <Pager query={query} next={next_cursor} />
    </div>
  );
}
