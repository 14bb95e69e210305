import type { ReactNode } from "react";
import { orNotFound } from "@/app/_server/session";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { Notice } from "@/app/_ui/notice";
import { ProgressBar } from "@/app/_ui/progress-bar";
import { Pager, type Query } from "@/app/_ui/query-links";
import { Rows } from "@/app/_ui/rows";
import { Time } from "@/app/_ui/time";
import { describeRemarks, describeRows } from "@/lib/imports/describe-result";
import { CANCELLED, type ImportView } from "@/lib/imports/import-schema";
import { listImports } from "@/lib/imports/manage-imports";
import type { Entered } from "@/lib/organizations/enter-organization";
import { cancelImportAction, deleteImportAction } from "./actions";
import { isUnderWay, RefreshWhileUnderWay, StatusBadge } from "./status";

function Problems({ problems }: ImportView): ReactNode {
  return (
    <details open={problems.length <= 5} className="text-[13px]">
      <summary className="font-medium text-warning">Refused rows ({problems.length.toLocaleString("en")})</summary>
      <ul className="mt-1.5 grid gap-1 text-muted">
        {problems.map(({ message }) => (
          <li key={message}>{message}</li>
        ))}
      </ul>
    </details>
  );
}

function Removal({ slug, view }: { slug: string; view: ImportView }): ReactNode {
  const { id, kind, status } = view;
  if (isUnderWay(view)) return <ActionButton action={cancelImportAction.bind(null, slug, { id })}>Cancel</ActionButton>;
  const remove = deleteImportAction.bind(null, slug, { id });
  if (status === "failed") return <ActionButton action={remove}>Dismiss</ActionButton>;
  const description =
    kind === "links"
      ? "The links that it made are archived, and stop redirecting."
      : "Its data leaves all reports. The site's own data and other imports stay.";
  return (
    <ActionButton action={remove} confirm={{ title: "Delete this import?", description }}>
      Delete
    </ActionButton>
  );
}

function ImportItem({ slug, view }: { slug: string; view: ImportView }): ReactNode {
  const { label, status, error, files, progress, rows } = view;
  const isCancelled = error === CANCELLED;
  const remarks = describeRemarks(view);
  return (
    <li className="wrap-anywhere grid grid-cols-1 gap-2.5 px-5 py-4">
      <div className="flex items-start gap-3">
        <div className="min-w-0 flex-1">
          <p className="flex flex-wrap items-center gap-x-2 font-medium">
            {label} {isCancelled ? <Badge>Cancelled</Badge> : <StatusBadge status={status} />}
          </p>
          <p className="text-[13px] text-muted">
            <Time value={view.created_at} />
            {files.length > 0 && ` · ${files.length > 2 ? `${files.length} files` : files.join(", ")}`}
          </p>
        </div>
        <Removal slug={slug} view={view} />
      </div>
      {isUnderWay(view) && (
        <div className="flex items-center gap-3 whitespace-nowrap text-[13px] text-muted tabular-nums">
          <ProgressBar label={`Importing from ${label}`} percent={progress} />
          {progress}%{rows > 0 && ` · ${rows.toLocaleString("en")} rows`}
        </div>
      )}
      {status === "completed" && <p>{describeRows(view)}</p>}
      {error && !isCancelled && <Notice tone="danger">{error}</Notice>}
      {remarks.length > 0 && (
        <ul className="grid list-disc gap-1 pl-4 text-[13px] text-muted">
          {remarks.map((remark) => (
            <li key={remark}>{remark}</li>
          ))}
        </ul>
      )}
      {view.problems.length > 0 && <Problems {...view} />}
    </li>
  );
}

interface ImportListProps {
  entered: Entered;
  filter: { domain: string } | { kind: "links" };
  query: Query;
  description?: string;
}

export async function ImportList({ entered, filter, query, description }: ImportListProps): Promise<ReactNode> {
  const page = { limit: 20, cursor: query.cursor?.toString() };
  const { data, next_cursor } = await orNotFound(listImports(entered.caller, { ...filter, ...page }));
  if (data.length === 0 && !page.cursor) return null;
  return (
    <div>
      <Section title="Imports" description={description} flush>
        <Rows>
          {data.map((view) => (
            <ImportItem key={view.id} slug={entered.organization.slug} view={view} />
          ))}
        </Rows>
      </Section>
      <Pager query={query} next={next_cursor} />
      <RefreshWhileUnderWay jobs={data} />
    </div>
  );
}
