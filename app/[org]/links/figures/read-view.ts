import { cookies } from "next/headers";
import type { Query } from "@/app/_ui/query-links";
import { localDate, readTimeframe, type Timeframe } from "@/lib/dashboard/periods";
import { CLICK_DIMENSIONS } from "@/lib/links/click-queries";
import { timeZoneSchema } from "@/lib/sites/site-schema";
import { EMPTY_VALUE, ZONE_COOKIE } from "./labels";

export interface FiguresView {
  query: Query;
  timeframe: Timeframe;
  /** What the operations are asked. */
  question: { timezone: string; from?: string; to?: string };
}

/** Days are the reader's own, as the times in the list of clicks are. */
export async function readFiguresView(query: Query): Promise<FiguresView> {
  const timezone = timeZoneSchema.safeParse((await cookies()).get(ZONE_COOKIE)?.value).data ?? "Etc/UTC";
  const params = new Map(Object.entries(query).map(([name, value]) => [name, String(value)]));
  if (["realtime", "24h"].includes(params.get("period") ?? "")) params.set("period", "day");
  const { timeframe } = readTimeframe(params, localDate(timezone), "all");
  const traits = CLICK_DIMENSIONS.map((name) => [name, query[name] === EMPTY_VALUE ? "" : params.get(name)]);
  const [from, to] = timeframe.days ?? [];
  return { query, timeframe, question: { ...Object.fromEntries(traits), timezone, from, to } };
}
