import { lazy, type ReactNode, Suspense } from "react";
import { ALL_SITES } from "@/lib/stats/query/vocabulary";
import { useDashboard } from "../context";
import { Panel } from "./panel";
import { RANKING_PANELS, SITES_PANEL } from "./panel-specs";
import { Ranking } from "./ranking";

const WorldMap = lazy(() => import("./world-map"));

function MapRanking(): ReactNode {
  return (
    <Ranking
      dimension="country"
      limit={300}
      draw={(data) => (
        <Suspense>
          <WorldMap rows={data.results} />
        </Suspense>
      )}
    />
  );
}

export function RankingPanels(): ReactNode {
  const { site } = useDashboard();
  return (
    <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
      {site.domain === ALL_SITES && (
        <div className="col-span-full">
          <Panel spec={SITES_PANEL}>{() => <Ranking dimension="site" limit={6} className="h-72" />}</Panel>
        </div>
      )}
      {RANKING_PANELS.map((spec) => (
        <Panel key={spec.name} spec={spec}>
          {(tab) => (tab === "map" ? <MapRanking /> : <Ranking key={tab} dimension={tab} />)}
        </Panel>
      ))}
    </div>
  );
}
