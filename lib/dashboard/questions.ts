import type { z } from "zod";
import { notFound, parseOrRefuse } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Operation } from "@/lib/platform/operations/define-operation";
import { findPropertyKeys, listProperties } from "@/lib/stats/list-properties";
import { listTrends } from "@/lib/stats/list-trends";
import { countFunnel, queryFunnel } from "@/lib/stats/paths/query-funnel";
import { followJourney, queryJourney } from "@/lib/stats/paths/query-journey";
import { answerDashboard, queryDashboard } from "@/lib/stats/query-dashboard";
import type { SharedDashboard } from "./cross-tenant/open-shared-dashboard";
import { exportFiles, exportView } from "./export-view";
import { reportSales } from "./report-sales";

/** Something that a dashboard's page asks. Either way it is about the page's site or sites, whatever the input names. */
export interface Question {
  askAsMember(caller: Caller, domain: string, input: object): Promise<unknown>;
  askAsGuest(shared: SharedDashboard, input: object): Promise<unknown>;
}

function question<Input extends z.ZodType, Output extends z.ZodType>(
  operation: Operation<Input, Output>,
  answer: (shared: SharedDashboard, input: z.output<Input>) => Promise<z.input<Output>>,
): Question {
  const { input: schema, output } = operation.definition;
  return {
    askAsMember: (caller, site_id, input) => operation(caller, { ...input, site_id } as z.input<Input>),
    askAsGuest: async (shared, input) =>
      output.parse(await answer(shared, parseOrRefuse(schema, { ...input, site_id: shared.site.domain }))),
  };
}

function notShared(): Promise<never> {
  return Promise.reject(notFound("Page"));
}

const QUESTIONS = new Map<string, Question>([
  ["query", question(queryDashboard, ({ stats }, input) => answerDashboard(stats, input))],
  ["properties", question(listProperties, ({ stats }, input) => findPropertyKeys(stats, input))],
  ["funnel", question(queryFunnel, ({ stats, site }, input) => countFunnel(stats, site.funnels, input))],
  ["journey", question(queryJourney, ({ stats }, input) => followJourney(stats, input))],
  ["export", question(exportView, ({ stats, site }, { search }) => exportFiles(stats, site, search))],
  [
    "trends",
    { askAsMember: (caller, _, input) => listTrends(caller, input as { domains: string[] }), askAsGuest: notShared },
  ],
  // Sharing a dashboard shares its visits, not the organization's customers and links.
  ["sales", { askAsMember: reportSales, askAsGuest: notShared }],
]);

export function findQuestion(name: string): Question {
  const found = QUESTIONS.get(name);
  if (!found) throw notFound("Page");
  return found;
}
