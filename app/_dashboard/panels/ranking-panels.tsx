import { lazy, type ReactNode, Suspense } from "react";
import { Panel } from "./panel";
import { RANKING_PANELS } from "./panel-specs";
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
  return (
    <div className="grid grid-cols-1 gap-4 md:grid-cols-2">
      {RANKING_PANELS.map((spec) => (
        <Panel key={spec.name} spec={spec}>
          {(tab) => (tab === "map" ? <MapRanking /> : <Ranking key={tab} dimension={tab} />)}
        </Panel>
      ))}
    </div>
  );
}
