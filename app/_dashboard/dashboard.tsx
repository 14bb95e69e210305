"use client";

import { Lock } from "lucide-react";
import { type ReactNode, useEffect, useMemo } from "react";
import { Card } from "@/app/_ui/card";
import { EmptyState } from "@/app/_ui/empty-state";
import { Notice } from "@/app/_ui/notice";
import type { DashboardSite } from "@/lib/dashboard/dashboard-site";
import { isPeriod, type Period } from "@/lib/dashboard/periods";
import { resolveView } from "@/lib/dashboard/view";
import { ButtonLink } from "../_ui/button";
import { AnswersProvider } from "./answers";
import {
  type AddressChange,
  DashboardContext,
  type Editing,
  type Endpoint,
  type Noting,
  useDashboard,
} from "./context";
import { Skeleton } from "./loaded";
import { BehaviourPanel } from "./panels/behaviour-panel";
import { DetailDialog } from "./panels/detail-dialog";
import { RankingPanels } from "./panels/ranking-panels";
import { recall, remember } from "./remembered";
import { Toolbar } from "./top/toolbar";
import { TopCard } from "./top/top-card";
import { changeAddress, useAddress } from "./use-address";
import { usePulse } from "./use-pulse";

function rememberedPeriod(domain: string): Period | undefined {
  const name = recall(domain, "period");
  return isPeriod(name) && name !== "custom" ? name : undefined;
}

function Page({ sitePath, showsSales = false }: Pick<DashboardProps, "sitePath" | "showsSales">): ReactNode {
  const { view } = useDashboard();
  const { visitors, lostAccess } = usePulse();
  if (lostAccess)
    return (
      <EmptyState icon={Lock} title="This dashboard is not available" description={lostAccess}>
        {sitePath && <ButtonLink href="/">Go to Gatehouse</ButtonLink>}
      </EmptyState>
    );
  return (
    <div className="grid grid-cols-1 gap-4">
      <Toolbar currentVisitors={visitors} sitePath={sitePath} />
      {view.problems.length > 0 && (
        <Notice tone="warning">Part of this address was left out. {view.problems.slice(0, 3).join(" ")}</Notice>
      )}
      <TopCard />
      <RankingPanels />
      <BehaviourPanel isForMember={showsSales} />
      <DetailDialog />
    </div>
  );
}

interface DashboardProps {
  site: DashboardSite;
  endpoint: Endpoint;
  /** For members, who can go on to the site's other pages. */
  sitePath?: string;
  /** Sales belong to the organization, so its guests do not see them. */
  showsSales?: boolean;
  editing?: Editing;
  noting?: Noting;
}

export function Dashboard({ site, endpoint, sitePath, showsSales, editing, noting }: DashboardProps): ReactNode {
  const search = useAddress();
  // Read once, so that going back to an address without a period shows what it showed before.
  const remembered = useMemo(() => rememberedPeriod(site.domain), [site.domain]);
  const view = search && resolveView(site, search, remembered);
  const theme = search?.params.get("theme");
  const background = search?.params.get("background");
  useEffect(() => {
    if (!endpoint.path.startsWith("/share/")) return;
    if (theme) document.documentElement.dataset.theme = theme;
    document.body.style.backgroundColor = background ?? "";
  }, [endpoint.path, theme, background]);

  function go(change: AddressChange): void {
    const { period, date } = change.params ?? {};
    if (period && !date && period !== "custom" && period !== "realtime") remember(site.domain, "period", period);
    changeAddress(change);
  }

  if (!view) {
    return (
      <div className="grid gap-4" aria-busy>
        <Skeleton className="h-9 w-56 max-sm:mb-11" />
        <Card className="h-112" />
      </div>
    );
  }
  return (
    <AnswersProvider>
      <DashboardContext value={{ site, view, endpoint, editing, noting, go }}>
        <Page sitePath={sitePath} showsSales={showsSales} />
      </DashboardContext>
    </AnswersProvider>
  );
}
