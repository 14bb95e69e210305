import { Maximize2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { breakdownQuery, metricsOf } from "@/lib/dashboard/breakdowns";
import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { useImportsNotice } from "./imports-notice";
import { PANEL_BODY } from "./panel";
import { RankingTable } from "./ranking-table";

interface RankingProps {
  /** Give it as the key too, so that one dimension's rows are never shown as another's. */
  dimension: string;
  limit?: number;
  className?: string;
  /** Shows the rows as something other than a table. */
  draw?(data: QueryResponse): ReactNode;
}

function Nothing({ dimension }: { dimension: string }): ReactNode {
  const isForMember = !useDashboard().endpoint.path.startsWith("/share/");
  return (
    <Placeholder>
      Nothing in this period
      {isForMember && ["region", "city"].includes(dimension) && (
        <p className="max-w-sm text-[13px]">
          Regions and cities need a city database, such as DB-IP Lite or GeoLite2. Whoever runs this instance can set{" "}
          <code>GEO_DATABASE</code> to its file or URL, or turn on Cloudflare&rsquo;s visitor location headers.
        </p>
      )}
    </Placeholder>
  );
}

export function Ranking({ dimension, limit = 9, className = PANEL_BODY, draw }: RankingProps): ReactNode {
  const { site, view, go } = useDashboard();
  const query = breakdownQuery(view, dimension, metricsOf(site, view, dimension, false));
  const answer = useAnswer("query", { ...query, pagination: { limit } });
  const notice = useImportsNotice(answer.data);
  return (
    <Loaded answer={answer} className={className}>
      {(data) => (
        <div className="flex h-full flex-col">
          <div className="min-h-0 flex-1">
            {draw?.(data) ??
              (data.results.length > 0 ? (
                <RankingTable dimension={dimension} data={data} />
              ) : (
                <Nothing dimension={dimension} />
              ))}
          </div>
          <div className="flex h-8 items-center justify-between gap-2">
            <p className="text-muted text-xs">{notice}</p>
            {data.results.length > 0 && (
              <Button
                variant="ghost"
                size="small"
                className="-mr-2.5 [&_svg]:size-3.5"
                onClick={() => go({ params: { details: dimension } })}
              >
                <Maximize2 aria-hidden /> Details
              </Button>
            )}
          </div>
        </div>
      )}
    </Loaded>
  );
}
