import Link from "next/link";
import type { ReactNode } from "react";
import { requireOperator } from "@/app/_server/operator";
import { ActionButton } from "@/app/_ui/action-button";
import { Badge } from "@/app/_ui/badge";
import { Section } from "@/app/_ui/card";
import { Figures } from "@/app/_ui/figures";
import { formatCount } from "@/app/_ui/format";
import { Notice } from "@/app/_ui/notice";
import { Row } from "@/app/_ui/rows";
import { Table } from "@/app/_ui/table";
import { Time } from "@/app/_ui/time";
import { getStatus, listBans, listFailedJobs } from "@/lib/operator/cross-tenant/instance-status";
import type { Operator } from "@/lib/operator/define-operator-operation";
import { liftBanAction, retryJobsAction, retrySetAsideAction } from "./actions";
import { ListSection, OrganizationLink } from "./parts";

async function FailedJobs({ operator }: { operator: Operator }): Promise<ReactNode> {
  const page = await listFailedJobs(operator, {});
  return (
    <ListSection
      title="Failed jobs"
      actions={page.data.length > 1 && <ActionButton action={retryJobsAction.bind(null, {})}>Retry all</ActionButton>}
      page={page}
      empty="No job has failed."
      row={({ id, name, error, failed_at, organization_id }) => (
        <Row
          key={id}
          title={name}
          detail={
            <>
              <Time value={failed_at} /> · {error}
              {organization_id && " · "}
              {organization_id && <OrganizationLink id={organization_id} name="Its organization" />}
            </>
          }
        >
          <ActionButton action={retryJobsAction.bind(null, { job: id })}>Retry</ActionButton>
        </Row>
      )}
    />
  );
}

async function Bans({ operator }: { operator: Operator }): Promise<ReactNode> {
  return (
    <ListSection
      title="Banned addresses"
      description="They are kept out of Gatehouse's own pages and API."
      page={await listBans(operator, {})}
      empty="Nobody is banned."
      row={({ address, reason, expires_at }) => (
        <Row
          key={address}
          title={address}
          detail={
            <>
              {reason} · until <Time value={expires_at} />
            </>
          }
        >
          <ActionButton action={liftBanAction.bind(null, { address })}>Lift</ActionButton>
        </Row>
      )}
    />
  );
}

export default async function StatusPage(): Promise<ReactNode> {
  const operator = await requireOperator();
  const { health, setup_problems, backlog, jobs, organizations, users, open_reports, heaviest } = await getStatus(
    operator,
    {},
  );
  const waitingJobs = jobs.reduce((sum, { state, count }) => sum + (state === "waiting" ? count : 0), 0);
  return (
    <>
      {setup_problems.map((problem) => (
        <Notice key={problem} tone="warning">
          {problem}
        </Notice>
      ))}
      {open_reports > 0 && (
        <Notice tone="warning">
          <Link href="/admin/reports" prefetch={false} className="underline">
            {open_reports === 1 ? "A report of a link is" : `${open_reports} reports of links are`} waiting.
          </Link>
        </Notice>
      )}
      <Section
        title="Health"
        actions={Object.entries(health).map(([part, isUp]) => (
          <Badge key={part} tone={isUp ? "positive" : "danger"}>
            {part} {isUp ? "up" : "down"}
          </Badge>
        ))}
      >
        <Figures
          figures={[
            { label: "Organizations", value: formatCount(organizations) },
            { label: "Users", value: formatCount(users) },
            { label: "Events waiting", value: formatCount(backlog.items) },
            { label: "Longest wait", value: `${Math.round(backlog.oldest_seconds)} s` },
            { label: "Jobs waiting", value: formatCount(waitingJobs) },
          ]}
        />
      </Section>
      {backlog.set_aside > 0 && (
        <Section
          title={`${formatCount(backlog.set_aside)} set aside`}
          description="These events or clicks could not be stored. The log says why."
          actions={<ActionButton action={retrySetAsideAction.bind(null, {})}>Retry</ActionButton>}
        />
      )}
      <Section title="Heaviest organizations" flush>
        {heaviest.length === 0 ? (
          <p className="p-5 text-muted">No events have come this month.</p>
        ) : (
          <Table
            label="Heaviest organizations"
            rows={heaviest}
            keyOf={({ id }) => id}
            columns={[
              { header: "Organization", cell: (tenant) => <OrganizationLink {...tenant} /> },
              { header: "Events this month", align: "right", cell: (tenant) => formatCount(tenant.monthly_events) },
              { header: "Waiting", align: "right", cell: (tenant) => formatCount(tenant.waiting_items) },
            ]}
          />
        )}
      </Section>
      <FailedJobs operator={operator} />
      <Bans operator={operator} />
    </>
  );
}
