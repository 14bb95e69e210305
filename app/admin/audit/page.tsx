import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import type { PageProps } from "@/app/_server/page-props";
import { orNotFound } from "@/app/_server/session";
import { LogViewer } from "@/app/[org]/audit/log-viewer";
import { readFilters } from "@/app/[org]/audit/read-filters";
import { listOperators } from "@/lib/operator/cross-tenant/name-operators";
import { listInstanceActions, listInstanceLog } from "@/lib/operator/instance-log";

export default async function InstanceLogPage({ searchParams }: PageProps): Promise<ReactNode> {
  const operator = await requireOperator();
  const query = await searchParams;
  const { filters } = readFilters(query);
  return (
    <div>
      <LogViewer
        path="/admin/audit"
        query={query}
        page={await orNotFound(listInstanceLog(operator, { ...filters, cursor: query.cursor }))}
        actors={(await listOperators()).map(({ id, email }) => ({ id, label: email }))}
        actions={await listInstanceActions(operator, {})}
      />
    </div>
  );
}
