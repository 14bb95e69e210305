import type { Metadata } from "next";
import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { keepingSite } from "@/app/_shell/places";
import { ActionButton } from "@/app/_ui/action-button";
import { Section } from "@/app/_ui/card";
import { withoutScheme } from "@/app/_ui/format";
import { PageHeader } from "@/app/_ui/page-header";
import { Pager } from "@/app/_ui/query-links";
import { Time } from "@/app/_ui/time";
import { callerCan } from "@/lib/platform/operations/caller";
import { getAttributionPath } from "@/lib/visitors/get-attribution-path";
import { getTimeline } from "@/lib/visitors/get-timeline";
import { getVisitor } from "@/lib/visitors/get-visitor";
import { forgetVisitorAction } from "../actions";
import { visitorName } from "../visitor-name";
import { ExportButton } from "./export-button";
import { Timeline } from "./timeline";

export const metadata: Metadata = { title: "Person" };

const FORGET = {
  title: "Forget this person?",
  description: "Their identity, visits, clicks, leads and sales are erased. This cannot be undone.",
};

export default async function VisitorPage({ params, searchParams }: PageProps<"org" | "id">): Promise<ReactNode> {
  const [{ org, id }, query] = await Promise.all([params, searchParams]);
  const { caller } = await requireMember(org);
  const visitor = await orNotFound(getVisitor(caller, { id }));
  const [timeline, { attribution_path }] = await orNotFound(
    Promise.all([getTimeline(caller, { id, cursor: query.cursor }), getAttributionPath(caller, { id })]),
  );
  const hrefOfLink = (linkId: string): string => keepingSite(`/${org}/links/${linkId}`, query.site);
  const facts: [string, ReactNode][] = [
    ["Email", visitor.person_email ?? "–"],
    ["External id", visitor.person_external_id ?? "–"],
    ["First seen", <Time key="first" value={visitor.first_seen_at} />],
    ["Last seen", <Time key="last" value={visitor.last_seen_at} />],
    ["Ad consent", { true: "Given", false: "Refused", null: "Not asked" }[`${visitor.ad_consent}`]],
  ];
  return (
    <>
      <PageHeader title={visitorName(visitor)} topic="visitors">
        <ExportButton slug={org} id={id} />
        {callerCan(caller, "visitors:delete") && (
          <ActionButton size="normal" action={forgetVisitorAction.bind(null, org, { id })} confirm={FORGET}>
            Forget
          </ActionButton>
        )}
      </PageHeader>
      <div className="grid grid-cols-1 items-start gap-5 lg:grid-cols-[minmax(0,1fr)_22rem]">
        <Section title="Timeline">
          <Timeline entries={timeline.data} hrefOfLink={hrefOfLink} />
          <Pager query={query} next={timeline.next_cursor} />
        </Section>
        <div className="grid grid-cols-1 gap-5">
          <Section title="Details">
            <dl className="grid gap-2">
              {facts.map(([label, value]) => (
                <div key={label} className="flex justify-between gap-4">
                  <dt className="shrink-0 text-muted">{label}</dt>
                  <dd className="wrap-anywhere text-right">{value}</dd>
                </div>
              ))}
            </dl>
          </Section>
          <Section
            title="Attribution path"
            description={attribution_path.length === 0 && "No visit or click is known."}
          >
            <ol className="grid list-inside list-decimal gap-2 marker:text-muted">
              {attribution_path.map(({ occurred_at, source, medium, campaign, link_id, short_url }) => (
                <li key={occurred_at} className="wrap-anywhere">
                  <span className="font-medium">{source}</span>{" "}
                  <span className="text-muted">{[medium, campaign].filter(Boolean).join(" · ")}</span>
                  {link_id && short_url && (
                    <Link href={hrefOfLink(link_id)} prefetch={false} className="link block pl-4 text-[13px] leading-6">
                      {withoutScheme(short_url)}
                    </Link>
                  )}
                </li>
              ))}
            </ol>
          </Section>
        </div>
      </div>
    </>
  );
}
