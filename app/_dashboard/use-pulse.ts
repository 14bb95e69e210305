import { useQuery, useQueryClient } from "@tanstack/react-query";
import { useEffect, useRef } from "react";
import { isNewSite } from "@/lib/dashboard/view";
import { SECOND } from "@/lib/platform/durations";
import { answerOptions, Refusal } from "./answers";
import { useDashboard } from "./context";

const PULSE = { date_range: "realtime", metrics: ["visitors", "events"] };
const REFRESH_EVERY = 30 * SECOND;

/**
 * Asks for the current visitors over and over. While the view is about today, a change in that answer reloads the
 * panels, so that a quiet site costs one small query.
 */
export function usePulse(): { visitors?: number; lostAccess?: string } {
  const { site, view, endpoint } = useDashboard();
  const { period, date, today } = view.timeframe;
  const client = useQueryClient();
  const { data, dataUpdatedAt, error } = useQuery({
    ...answerOptions(endpoint, "query", PULSE),
    queryKey: ["pulse", endpoint],
    staleTime: 0,
    refetchInterval: isNewSite(site) ? SECOND : period === "realtime" ? 5 * SECOND : 10 * SECOND,
  });
  const figures = data?.results[0]?.metrics;
  const beat = figures?.join();
  const isLive = ["realtime", "24h"].includes(period) || (period === "day" && date === today);
  const last = useRef({ beat, at: Date.now() });
  useEffect(() => {
    const isSame = beat === last.current.beat && dataUpdatedAt - last.current.at < REFRESH_EVERY;
    // A reload that is under way may have started before the change, so this waits for the next answer.
    if (!isLive || isSame || client.isFetching({ queryKey: ["answer"] })) return;
    last.current = { beat, at: dataUpdatedAt };
    void client.invalidateQueries({ queryKey: ["answer"] });
  }, [beat, dataUpdatedAt, isLive, client]);
  const isBannedFromInstance = error instanceof Refusal && [401, 403, 404].includes(error.status);
  return { visitors: figures && Number(figures[0]), lostAccess: isBannedFromInstance ? error.message : undefined };
}
