import type { ReactNode } from "react";
import { orNotFound } from "@/app/_server/session";
import { Section } from "@/app/_ui/card";
import { formatCount, formatDay } from "@/app/_ui/format";
import { Choices, type Query } from "@/app/_ui/query-links";
import { type Column, Table } from "@/app/_ui/table";
import type { Caller } from "@/lib/platform/operations/caller";
import { reportCohorts } from "@/lib/visitors/report-cohorts";

function Share({ part, whole }: { part: number | undefined; whole: number }): ReactNode {
  if (part === undefined || whole === 0) return null;
  const percent = Math.round((100 * part) / whole);
  const background = `color-mix(in srgb, var(--color-accent) ${percent * 0.4}%, transparent)`;
  return (
    <span className="-my-1 -mr-2 inline-block w-14 rounded-md px-2 py-1" style={{ background }}>
      {percent}%
    </span>
  );
}

export async function Cohorts({ caller, query }: { caller: Caller; query: Query }): Promise<ReactNode> {
  const period = query.cohorts === "month" ? "month" : "week";
  const { cohorts: all } = await orNotFound(reportCohorts(caller, { period }));
  const first = all.findIndex(({ visitors }) => visitors > 0);
  const cohorts = first < 0 ? [] : all.slice(first);
  type Cohort = (typeof cohorts)[number];
  const columns: Column<Cohort>[] = [
    { header: "First seen", cell: ({ start }) => <span className="whitespace-nowrap">{formatDay(start)}</span> },
    { header: "People", align: "right", cell: ({ visitors }) => formatCount(visitors) },
    ...cohorts.slice(1).map(
      (_, later): Column<Cohort> => ({
        header: `${period === "week" ? "Week" : "Month"} ${later + 1}`,
        align: "right",
        cell: ({ returned, visitors }) => <Share part={returned[later]} whole={visitors} />,
      }),
    ),
  ];
  return (
    <Section
      title="Retention"
      description="How many of the people who were first seen in a week or a month came back later. Days are in UTC."
      actions={
        <Choices
          label="Cohort length"
          query={query}
          name="cohorts"
          options={[
            ["week", "Weeks"],
            ["month", "Months"],
          ]}
        />
      }
      flush
    >
      {cohorts.length > 0 ? (
        <Table label="Retention" columns={columns} rows={cohorts} keyOf={({ start }) => start} />
      ) : (
        <p className="px-5 py-4 text-muted">
          Nobody new in the last {all.length} {period}s.
        </p>
      )}
    </Section>
  );
}
