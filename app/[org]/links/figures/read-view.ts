import { chosenSite } from "@/app/_server/chosen-site";
import { organizationZone, type PagePeriod, readPeriod } from "@/app/_server/period";
import type { Query } from "@/app/_ui/query-links";
import { CLICK_DIMENSIONS } from "@/lib/links/click-queries";
import type { Caller } from "@/lib/platform/operations/caller";
import { EMPTY_VALUE } from "./labels";

export interface FiguresView {
  query: Query;
  period: PagePeriod;
  /** What the operations are asked. */
  question: { timezone: string; from?: string; to?: string };
}

export async function readFiguresView(caller: Caller, query: Query): Promise<FiguresView> {
  const site = await chosenSite(caller, query);
  const period = readPeriod(query, site?.timezone ?? (await organizationZone(caller)), "all");
  const { timezone, from, to } = period;
  const traits = CLICK_DIMENSIONS.map((name) => [name, query[name] === EMPTY_VALUE ? "" : query[name]?.toString()]);
  return { query, period, question: { ...Object.fromEntries(traits), timezone, from, to } };
}
