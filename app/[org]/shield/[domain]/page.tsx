import Link from "next/link";
import type { ReactNode } from "react";
import type { PageProps } from "@/app/_server/page-props";
import { ActionButton } from "@/app/_ui/action-button";
import { BarList } from "@/app/_ui/bar-list";
import { Card, Section } from "@/app/_ui/card";
import { Figures } from "@/app/_ui/figures";
import { formatCount, formatDay } from "@/app/_ui/format";
import { Notice } from "@/app/_ui/notice";
import { SeriesChart } from "@/app/_ui/series-chart";
import { getShieldOverview } from "@/lib/shield/get-overview";
import { DETAIL_DAYS } from "@/lib/shield/traffic/days";
import { shieldPath } from "../shield-path";
import { updateShieldAction } from "./actions";
import { LogPeriod, readLogPeriod } from "./log-period";
import { requireShield } from "./require-shield";

export default async function ShieldOverviewPage({
  params,
  searchParams,
}: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain, shield, canEdit } = await requireShield(params);
  const period = readLogPeriod(await searchParams);
  const overview = await getShieldOverview(caller, { domain, ...period.range });
  const linkTo = (path: string, text: string): ReactNode => (
    <Link href={shieldPath(slug, domain) + path} className="underline">
      {text}
    </Link>
  );
  const bans = (count: number, state: string): ReactNode => (
    <Link href={`${shieldPath(slug, domain)}/bans?state=${state}`} prefetch={false} className="hover:underline">
      {formatCount(count)}
    </Link>
  );
  const figures = [
    { label: "Banned now", value: bans(overview.active_bans, "active") },
    ...(shield.mode === "observe" ? [{ label: "Would be banned", value: bans(overview.observed_bans, "active") }] : []),
    { label: "New bans", value: bans(overview.bans, "all") },
    { label: "Suspicious requests", value: formatCount(overview.probes) },
  ];
  return (
    <>
      {!shield.last_log_at && (
        <Notice tone="accent">
          Shield has seen no log yet. {linkTo("/evidence", "Send your access log")}, or first try one without banning
          anybody.
        </Notice>
      )}
      {shield.log_warnings.map((warning) => (
        <Notice key={warning} tone="warning">
          {warning}
        </Notice>
      ))}
      {shield.connection?.problem && (
        <Notice tone="danger">
          {shield.connection.problem} {linkTo("/cloudflare", "See the connection")}.
        </Notice>
      )}
      {shield.mode === "observe" && (
        <Section
          title="Observing"
          description="Shield lists whom it would ban, and keeps none of them out. Only bans made by hand or by an alert apply. When the list looks right, start enforcing."
          actions={
            canEdit && (
              <ActionButton
                variant="primary"
                size="normal"
                action={updateShieldAction.bind(null, slug, { domain, mode: "enforce" })}
              >
                Start enforcing
              </ActionButton>
            )
          }
        />
      )}
      <LogPeriod period={period} keptDays={DETAIL_DAYS} />
      <Card className="grid grid-cols-1 gap-5 p-5">
        <Figures figures={figures} />
        <SeriesChart
          name="Suspicious requests"
          points={overview.series.map(({ date, probes }) => ({ label: formatDay(date), value: probes }))}
        />
      </Card>
      <Section
        title="What scanners looked for"
        description="A suspicious request, or probe, asks for something that no reader would, such as a file of passwords."
      >
        <BarList
          empty="No suspicious requests in this period"
          rows={overview.top_paths.map(({ path, probes }) => ({ label: path, value: probes }))}
        />
      </Section>
    </>
  );
}
