import { hashSecret } from "@/lib/platform/crypto/secrets";
import type { RollupPart, Site } from "@/lib/platform/prisma/client";
import { canonicalJson } from "@/lib/platform/text/canonical-json";
import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { REPORTS } from "./reports";

export interface LeftOutVisit {
  visitId: string;
  visitorId: string;
  start: number;
}

export interface Part extends Pick<RollupPart, "id" | "fromDay" | "untilDay" | "goalKeys"> {
  leftOut: LeftOutVisit[];
}

export interface Rollups {
  /** What a part must have been built from, to be of use now. */
  basis: string;
  /** The raw imports whose events count. */
  importIds: string[];
  /** In order, and without a gap from the beginning of time. */
  parts: Part[];
}

/** Days counted from 1970, without the last. */
export interface DaySpan {
  fromDay: number;
  untilDay: number;
}

function digest(value: unknown): string {
  return hashSecret(canonicalJson(value)).slice(0, 16);
}

const LAYOUT = digest(REPORTS);

/** Changes when what the goal counts does, but not with its name. */
export function goalKeyOf(goal: GoalView): string {
  return digest([goal.id, goal.event_name, goal.page_path, goal.scroll_threshold, goal.custom_props, goal.currency]);
}

/** A change of zone, a reset and the like need no hook: parts from before them simply no longer fit. */
export function rollupsOf(site: Site, importIds: string[], stored: RollupPart[]): Rollups {
  const { timezone, generation, retentionDays, mergeTrailingSlash } = site;
  const basis = digest([LAYOUT, timezone, generation, retentionDays, mergeTrailingSlash, importIds.toSorted()]);
  const usable = stored.filter((part) => part.builtAt && !part.staleAt && part.basis === basis);
  const parts: Part[] = [];
  for (const part of usable.sort((a, b) => a.fromDay - b.fromDay)) {
    if (part.fromDay !== builtUntil(parts)) break;
    parts.push({ ...part, leftOut: part.leftOut as unknown as LeftOutVisit[] });
  }
  return { basis, importIds, parts };
}

export function builtUntil(parts: Part[]): number {
  return parts.at(-1)?.untilDay ?? 0;
}

/** The first parts, as far as they have figures for all of these goals. */
export function partsWithGoals(parts: Part[], goals: GoalView[]): Part[] {
  const keys = goals.map(goalKeyOf);
  const lacking = parts.findIndex(({ goalKeys }) => !keys.every((key) => goalKeys.includes(key)));
  return lacking < 0 ? parts : parts.slice(0, lacking);
}
