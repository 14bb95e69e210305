import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Time } from "@/app/_ui/time";
import { listReports } from "@/lib/operator/cross-tenant/link-reports";
import { appUrl } from "@/lib/platform/mail/send-mail";
import { dismissReportAction } from "../actions";
import { LinkRow } from "../link-row";
import { ListSection } from "../parts";

export default async function ReportsPage({ searchParams }: PageProps): Promise<ReactNode> {
  const query = await searchParams;
  return (
    <ListSection
      title="Reports"
      description={`Anyone can report a link at ${appUrl("/support/report")}. Taking a link down closes its reports.`}
      page={await orNotFound(listReports(await requireOperator(), query))}
      query={query}
      empty="No report is waiting."
      row={({ id, link, reason, destinations, created_at }) => {
        const former = destinations.filter((url) => !link.destinations.includes(url));
        const note = (
          <>
            {" "}
            · reported <Time value={created_at} />
            {former.length > 0 && <p>It then led to {former.join(", ")}</p>}
            <blockquote className="mt-2 whitespace-pre-line border-l-2 pl-3 text-ink">{reason}</blockquote>
          </>
        );
        return (
          <LinkRow key={id} link={link} note={note}>
            <ActionButton variant="ghost" action={dismissReportAction.bind(null, { id })}>
              Dismiss
            </ActionButton>
          </LinkRow>
        );
      }}
    />
  );
}
