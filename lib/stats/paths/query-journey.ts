import { z } from "zod";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { findOneOrAllSites } from "../all-sites";
import { parseSelection, selectionSchema } from "../query/parse-selection";
import { queryWithinMemory } from "../query-within-memory";
import { withoutTrailingSlash } from "../sql/stored-value";
import type { StatsSite } from "../stats-site";
import { EVENT_MARK, journeySql, PAGE_MARK, WALKED } from "./journey-sql";
import { countPassingVisitors, percent } from "./whole-visits";

const stepSchema = z.union(
  [z.string().max(2000), z.strictObject({ event: z.string().max(500) })],
  "Must be a page, or {event}",
);

const input = selectionSchema.extend({
  steps: z.array(stepSchema).max(20).default([]).describe("Pages and events, one after another, as walked."),
  direction: z.enum(["next", "previous"]).default("next"),
  search: z.string().max(200).default(""),
  include_events: z.boolean().default(false).describe("Custom events are steps too. Implied by a step that is one."),
});

const output = z.object({
  pages: z.array(
    z.object({ page: z.string().nullable().describe("Null where the visit ended, or began."), visitors: z.int() }),
  ),
  events: z.array(z.object({ event: z.string(), visitors: z.int() })),
  visitors: z.int().describe("Those who walked all the steps."),
  left: z.int().describe("Those among them whose visit ended there, or going backwards began there."),
  conversion_rate: z.number().describe("Percent of all visitors who walked the steps."),
});

export type JourneyResult = z.output<typeof output>;
export type JourneyStep = z.output<typeof stepSchema>;

function markedStep(site: StatsSite, step: JourneyStep): string {
  if (typeof step !== "string") return EVENT_MARK + step.event;
  return PAGE_MARK + (site.mergeTrailingSlash ? withoutTrailingSlash(step) : step);
}

export async function followJourney(site: StatsSite, request: z.output<typeof input>): Promise<JourneyResult> {
  const { direction, search } = request;
  const steps = request.steps.map((step) => markedStep(site, step));
  const withEvents = request.include_events || steps.some((step) => step.startsWith(EVENT_MARK));
  const selection = await parseSelection(site, request);
  const allVisitors = await countPassingVisitors(site, selection);
  const rows = await queryWithinMemory<{ step: string; visitors: number }>(site, selection.range, (scope) =>
    journeySql(scope, { steps, direction, search, withEvents }, selection),
  );

  const visitorsOf = (wanted: string): number => rows.find(({ step }) => step === wanted)?.visitors ?? 0;
  const walked = steps.length > 0 ? visitorsOf(WALKED) : allVisitors;
  return {
    pages: rows
      .filter(({ step }) => step.startsWith(PAGE_MARK) || (step === "" && !search))
      .map(({ step, visitors }) => ({ page: step.slice(1) || null, visitors }))
      .sort((a, b) => b.visitors - a.visitors),
    events: rows
      .filter(({ step }) => step.startsWith(EVENT_MARK))
      .map(({ step, visitors }) => ({ event: step.slice(1), visitors })),
    visitors: walked,
    left: visitorsOf(""),
    conversion_rate: percent(walked, allVisitors),
  };
}

export const queryJourney = defineOperation({
  name: "stats.journey",
  summary: "List the pages and events that came right after, or right before, a run of them.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input,
  output,
  orchestrate: async (context, request) => followJourney(await findOneOrAllSites(context, request.site_id), request),
});
