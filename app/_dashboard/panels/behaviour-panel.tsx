import type { ReactNode } from "react";
import { ButtonLink } from "@/app/_ui/button";
import type { DashboardSite } from "@/lib/dashboard/dashboard-site";
import { PROPERTY } from "@/lib/dashboard/filters";
import { ALL_SITES } from "@/lib/stats/query/vocabulary";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { Funnel } from "./funnel";
import { NO_SUCH_DETAIL, useWantsImports } from "./imports-notice";
import { Journeys } from "./journeys";
import { PANEL_BODY, Panel } from "./panel";
import { ALL_SITES_BEHAVIOUR_PANEL, BEHAVIOUR_PANEL, MEMBERS_BEHAVIOUR_PANEL } from "./panel-specs";
import { Picker } from "./picker";
import { Ranking } from "./ranking";
import { Sales } from "./sales";

function NotSetUp({ what, children }: { what: "goals" | "funnels"; children: string }): ReactNode {
  const { editing } = useDashboard();
  return (
    <Placeholder>
      <div className="max-w-sm">
        <p className="mb-1 font-semibold text-[15px] text-ink">No {what} yet</p>
        <p>{children}</p>
      </div>
      {editing && <ButtonLink href={`${editing.settingsPath}/${what}`}>Set up {what}</ButtonLink>}
    </Placeholder>
  );
}

function Properties(): ReactNode {
  const { view } = useDashboard();
  return (
    <Loaded answer={useAnswer("properties", view.selection)} className="h-full">
      {({ keys }) => {
        const key = view.params.get("property") || keys[0];
        if (!key) return <Placeholder>No event had a custom property in this period</Placeholder>;
        return (
          <>
            <Picker label="Property" param="property" chosen={key} options={keys.map((name) => [name, name])} />
            <Ranking key={key} dimension={PROPERTY + key} limit={7} className="h-87" />
          </>
        );
      }}
    </Loaded>
  );
}

/** Where a figure here looks like one elsewhere but counts something else. */
function differenceOf(tab: string, { goals }: DashboardSite, hasSales: boolean): string | undefined {
  if (tab === "journeys") {
    return "Journeys count who opened a page in this period. Top pages also counts who opened it earlier and was still on it.";
  }
  if (tab === "sales") {
    return "Your server reports these, and refunds are taken off. Revenue under Goals is what browsers sent, so the two can differ.";
  }
  if (tab === "goals" && hasSales && goals.some(({ currency }) => currency)) {
    return "This revenue is what browsers sent with a goal. Sales has what your server reported, less refunds, so the two can differ.";
  }
}

function Tab({ tab }: { tab: string }): ReactNode {
  const { site, view } = useDashboard();
  if (tab === "properties") return <Properties />;
  if (tab === "journeys") return <Journeys />;
  if (tab === "sales") return <Sales />;
  if (tab === "goals") {
    if (site.goals.length > 0) return <Ranking dimension="goal" />;
    return <NotSetUp what="goals">Count sign-ups, purchases, visits to a page, or how far people read.</NotSetUp>;
  }
  const funnel = site.funnels.find(({ id }) => String(id) === view.params.get("funnel")) ?? site.funnels[0];
  if (funnel) return <Funnel id={funnel.id} />;
  return <NotSetUp what="funnels">Put goals in order to see where visitors drop off.</NotSetUp>;
}

export function BehaviourPanel({ isForMember }: { isForMember: boolean }): ReactNode {
  const { site } = useDashboard();
  const specOfSite = isForMember ? MEMBERS_BEHAVIOUR_PANEL : BEHAVIOUR_PANEL;
  const wantsImports = useWantsImports();
  return (
    <Panel spec={site.domain === ALL_SITES ? ALL_SITES_BEHAVIOUR_PANEL : specOfSite}>
      {(tab) => (
        <>
          <div className={PANEL_BODY}>
            <Tab tab={tab} />
          </div>
          <p className="py-2 text-muted text-xs empty:hidden">{differenceOf(tab, site, isForMember)}</p>
          {wantsImports && (tab === "funnels" || tab === "journeys") && (
            <p className="py-2 text-muted text-xs">{NO_SUCH_DETAIL}</p>
          )}
        </>
      )}
    </Panel>
  );
}
