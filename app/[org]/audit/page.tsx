import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { ButtonLink } from "@/app/_ui/button";
import { Card } from "@/app/_ui/card";
import { PageHeader } from "@/app/_ui/page-header";
import { type Column, Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { type AuditEventView, listAuditEvents } from "@/lib/audit/list-audit-events";
import { describeAuditEvent } from "@/lib/catalogue/describe-audit-event";

export const metadata: Metadata = { title: "Audit log" };

const COLUMNS: Column<AuditEventView>[] = [
  {
    header: "Event",
    cell: (event) => (
      <>
        <span className="font-medium">{event.actor_label ?? "Gatehouse"}</span> {describeAuditEvent(event)}
      </>
    ),
  },
  { header: "Address", secondary: true, cell: ({ address }) => address },
  { header: "Time", align: "right", cell: ({ occurred_at }) => <Time value={occurred_at} /> },
];

export default async function AuditPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { caller } = await requireMember((await params).org);
  const { data, next_cursor } = await orNotFound(listAuditEvents(caller, { cursor: (await searchParams).cursor }));
  return (
    <>
      <PageHeader title="Audit log" description="Every change in this organization, and who made it." />
      <Card>
        <Table label="Audit log" columns={COLUMNS} rows={data} keyOf={({ sequence }) => sequence} />
      </Card>
      {next_cursor && (
        <ButtonLink href={`?cursor=${next_cursor}`} className="mt-4">
          Older
        </ButtonLink>
      )}
    </>
  );
}
