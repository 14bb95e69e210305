import type { GoalView } from "@/lib/sites/goals/goal-schema";
import { allLeaves, type Leaf, mentions, topLevelLeaves } from "./filters";
import type { Selection } from "./query";
import { GOAL } from "./vocabulary";

/** The goals that a filter names. */
export function goalsPickedBy([operator, , clauses, modifier]: Leaf, goals: GoalView[]): GoalView[] {
  const fold = (text: string): string => (modifier?.case_sensitive === false ? text.toLowerCase() : text);
  const wanted = clauses.map((clause) => fold(String(clause)));
  return goals.filter(({ display_name }) => {
    const name = fold(display_name);
    return wanted.some((clause) => (operator === "is" ? name === clause : name.includes(clause)));
  });
}

/** Those picked by every top-level goal filter; all if there is no such filter; none if goals are never mentioned. */
export function selectedGoals({ dimensions, filters }: Selection, goals: GoalView[]): GoalView[] {
  if (!dimensions.includes(GOAL) && !mentions(allLeaves(filters), GOAL)) return [];
  return topLevelLeaves(filters, GOAL).reduce((left, leaf) => goalsPickedBy(leaf, left), goals);
}

export function isScrollGoal(goal: GoalView): boolean {
  return goal.scroll_threshold !== null;
}
