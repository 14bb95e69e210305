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
import { shieldPath } from "../shield-path";
import { updateShieldAction } from "./actions";
import { requireShield } from "./require-shield";

export default async function ShieldOverviewPage({ params }: PageProps<"org" | "domain">): Promise<ReactNode> {
  const { caller, slug, domain, shield, canEdit } = await requireShield(params);
  const overview = await getShieldOverview(caller, { domain });
  const linkTo = (path: string, text: string): ReactNode => (
    <Link href={shieldPath(slug, domain) + path} className="underline">
      {text}
    </Link>
  );
  const figures = [
    { label: "Banned now", value: formatCount(overview.active_bans) },
    ...(shield.mode === "observe" ? [{ label: "Would be banned", value: formatCount(overview.observed_bans) }] : []),
    { label: "Bans in 30 days", value: formatCount(overview.bans) },
    { label: "Probes in 30 days", value: formatCount(overview.probes) },
  ];
  return (
    <>
      {!shield.last_log_at && (
        <Notice tone="accent">
          Nothing has been reported yet. {linkTo("/evidence", "Send your access log")}, or try last week's in a dry run.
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
          description="Rules record whom they would ban, but only bans made by hand or by an alert apply. When the list looks right, start enforcing."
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
      <Card className="grid grid-cols-1 gap-5 p-5">
        <Figures figures={figures} />
        <SeriesChart
          name="Probes"
          points={overview.series.map(({ date, probes }) => ({ label: formatDay(date), value: probes }))}
        />
      </Card>
      <Section title="Most probed paths">
        <BarList
          empty="No probes in the last 30 days"
          rows={overview.top_paths.map(({ path, probes }) => ({ label: path, value: probes }))}
        />
      </Section>
    </>
  );
}
