import type { QueryResponse } from "@/lib/stats/result/response-schema";
import { useDashboard } from "../context";

export const NO_SUCH_DETAIL = "Imported data has no such detail and is left out.";

const NOTICES: Record<string, string> = {
  unsupported_query: NO_SUCH_DETAIL,
  unsupported_interval: "Imported data is daily and is left out.",
};

/** Whether the view asks for imported totals, and begins before they end. */
export function useWantsImports(): boolean {
  const { site, view } = useDashboard();
  const { period, days, today } = view.timeframe;
  const until = site.imported_totals_until;
  return view.withImported && until !== null && (period === "all" || (days?.[0] ?? today) <= until);
}

/** The engine calls hours unsupported even where nothing imported is missing, which is not worth saying. */
export function useImportsNotice(answer?: QueryResponse): string | undefined {
  return useWantsImports() ? NOTICES[answer?.meta.imports_skip_reason ?? ""] : undefined;
}
