import { Download } from "lucide-react";
import type { Metadata } from "next";
import type { ReactNode } from "react";
import { allPages } from "@/app/_server/all-pages";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound, requireMember } from "@/app/_server/session";
import { buttonClasses } from "@/app/_ui/button";
import { PageHeader } from "@/app/_ui/page-header";
import { type AuditActor, listAuditActors, listAuditNames } from "@/lib/audit/list-actors";
import { listAuditActions, listAuditEvents } from "@/lib/audit/list-audit-events";
import { describeActor } from "@/lib/catalogue/describe-audit-event";
import { LogViewer } from "./log-viewer";
import { readFilters } from "./read-filters";
import { VerifyButton } from "./verify-button";

export const metadata: Metadata = { title: "Audit log" };

function actorChoices(actors: AuditActor[], names: Record<string, string>): { id: string; label: string }[] {
  function labelOf({ id, type, label }: AuditActor): string {
    if (!label) return `${describeActor({ actor_type: type, actor_label: null })} (${id.slice(-6)})`;
    return names[id] ? `${names[id]} (${label})` : describeActor({ actor_type: type, actor_label: label });
  }
  const isKey = ({ type }: AuditActor): number => Number(type === "api_key");
  return actors
    .toSorted((a, b) => isKey(a) - isKey(b) || labelOf(a).localeCompare(labelOf(b)))
    .map((actor) => ({ id: actor.id, label: labelOf(actor) }));
}

export default async function AuditPage({ params, searchParams }: PageProps<"org">): Promise<ReactNode> {
  const { caller, organization } = await requireMember((await params).org);
  const query = await searchParams;
  const { filters } = readFilters(query);
  const page = await orNotFound(listAuditEvents(caller, { ...filters, cursor: query.cursor }));
  const [found, names, actions] = await Promise.all([
    allPages((page) => listAuditActors(caller, page)),
    listAuditNames(caller, {}),
    listAuditActions(caller, {}),
  ]);
  const path = `/${organization.slug}/audit`;
  return (
    <>
      <PageHeader title="Audit log" topic="audit" description="Every change in this organization, and who made it.">
        <VerifyButton slug={organization.slug} />
        {["csv", "ndjson"].map((format) => (
          <a
            key={format}
            href={`${path}/export?${new URLSearchParams({ ...filters, format })}`}
            download
            className={buttonClasses()}
          >
            <Download aria-hidden /> <span className="sr-only">Export as</span> {format.toUpperCase()}
          </a>
        ))}
      </PageHeader>
      <LogViewer
        path={path}
        query={query}
        page={page}
        actors={actorChoices(found, names)}
        actions={actions.data}
        names={names}
      />
    </>
  );
}
