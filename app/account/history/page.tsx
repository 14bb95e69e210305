import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireUser } from "@/app/_server/session";
import { Section } from "@/app/_ui/card";
import { EventList, Pager } from "@/app/[org]/audit/event-list";
import { listSecurityHistory } from "@/lib/audit/list-audit-events";

export const metadata: Metadata = { title: "Security history" };

export default async function HistoryPage({ searchParams }: PageProps): Promise<ReactNode> {
  const { cursor } = await searchParams;
  const { data, next_cursor } = await orNotFound(listSecurityHistory(await requireUser(), { cursor }));
  return (
    <div>
      <Section
        title="Security history"
        description="A year of sign-ins, failed attempts and changes to your account."
        flush
      >
        <EventList events={data} />
      </Section>
      <Pager path="/account/history" query={{}} isFirst={!cursor} nextCursor={next_cursor} />
    </div>
  );
}
