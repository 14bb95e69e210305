import type { Metadata } from "next";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireAccountHolder } from "@/app/_server/session";
import { Section } from "@/app/_ui/card";
import { AdoptZone } from "@/app/[org]/audit/adopt-zone";
import { EventList, Pager } from "@/app/[org]/audit/event-list";
import { listSecurityHistory } from "@/lib/audit/list-audit-events";
import { timeZoneSchema } from "@/lib/sites/site-schema";

export const metadata: Metadata = { title: "Security history" };

export default async function HistoryPage({ searchParams }: PageProps): Promise<ReactNode> {
  const { cursor, timezone: wanted } = await searchParams;
  const timezone = timeZoneSchema.safeParse(wanted).data ?? "UTC";
  const { data, next_cursor } = await orNotFound(listSecurityHistory(await requireAccountHolder(), { cursor }));
  return (
    <div>
      <AdoptZone />
      <Section
        title="Security history"
        description={`A year of sign-ins, failed attempts and changes to your account, in ${timezone} time.`}
        flush
      >
        <EventList events={data} timezone={timezone} />
      </Section>
      <Pager path="/account/history" query={{ timezone }} isFirst={!cursor} nextCursor={next_cursor} />
    </div>
  );
}
