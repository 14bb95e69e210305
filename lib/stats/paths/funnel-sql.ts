import type { FunnelView } from "@/lib/sites/funnels/funnel-schema";
import type { Selection } from "../query/query";
import { goalCondition } from "../sql/conditions";
import { anyOf, type Scope } from "../sql/scope";
import { slicedSql } from "../sql/slices";
import type { StatsGoal } from "../stats-site";
import { eventsOfPassingVisits } from "./whole-visits";

const WINDOW_SECONDS = 24 * 60 * 60;

/** The visitors who got equally far. */
export interface Progress {
  /** How many steps they met in order. */
  depth: number;
  /** Whether they count for the last step. */
  finished: number;
  visitors: number;
  /** Their revenue at each step, in thousandths. */
  revenue: number[];
}

function inOrder(steps: string[]): string {
  return `windowFunnel(${WINDOW_SECONDS})(timestamp, ${steps})`;
}

/**
 * The longest run of steps with nothing between them. ClickHouse's own strict mode gives up on a visitor at the first
 * stray event; here a later try counts too. Repeating a step does not end a run, nor does another event in the same
 * second as a step, since their order is unknown.
 */
function longestRun(steps: string[]): string {
  const metSteps = steps.map((step, index) => `if(${step}, ${2 ** index}, 0)`).join(" + ");
  const events = `arraySort(e -> (e.1, e.2 = 0, e.2), groupArray((toUInt32(timestamp), toUInt16(${metSteps}))))`;
  const [time, met] = ["event.1", "event.2"];
  const [depth, startedAt, steppedAt, longest] = ["run.1", "run.2", "run.3", "run.4"];
  const advances = `${depth} > 0 AND bitTest(${met}, ${depth}) AND ${time} - ${startedAt} <= ${WINDOW_SECONDS}`;
  const repeats = `${depth} > 1 AND bitTest(${met} * 2, ${depth})`;
  const next = `multiIf(
    ${advances}, (toUInt8(${depth} + 1), ${startedAt}, ${time}, toUInt8(greatest(${longest}, ${depth} + 1))),
    ${repeats}, run,
    bitTest(${met}, 0), (toUInt8(1), ${time}, ${time}, greatest(${longest}, 1)),
    ${met} = 0 AND ${time} = ${steppedAt}, run,
    (toUInt8(0), ${time}, ${time}, ${longest}))`;
  return `arrayFold((run, event) -> ${next}, ${events}, (toUInt8(0), toUInt32(0), toUInt32(0), toUInt8(0))).4`;
}

type FunnelType = FunnelView["funnel_type"];

/** A row for each visitor. Only events that can matter are grouped, which for most funnels is a small part. */
function progressSql(scope: Scope, type: FunnelType, goals: StatsGoal[], selection: Selection): string {
  const events = eventsOfPassingVisits(scope, selection);
  const steps = goals.map((goal) => goalCondition(scope, goal));
  const [first = "false", last = "false"] = [steps[0], steps.at(-1)];
  const matters =
    type === "strict"
      ? `(name != 'engagement' OR ${anyOf(steps)}) AND visitor_id IN (SELECT visitor_id FROM events WHERE ${events} AND ${first})`
      : anyOf(steps);
  const earned = goals.map(({ currency }, index) =>
    currency
      ? `toFloat64(sumIf(toDecimal128(ifNull(revenue_amount, 0), 3), ${steps[index]} AND revenue_currency = ${scope.bind(currency)}) * 1000)`
      : "toFloat64(0)",
  );
  const finished = type === "flexible" ? `${inOrder([first, last])} = 2` : `depth = ${steps.length}`;
  const columns = [
    `${type === "strict" ? longestRun(steps) : inOrder(steps)} AS depth`,
    `${finished} AS finished`,
    "1 AS visitor",
    ...earned.map((amount, index) => `${amount} AS earned${index}`),
  ];
  return `SELECT ${columns} FROM events WHERE ${events} AND ${matters} GROUP BY visitor_id`;
}

/** Gives rows of `Progress`. */
export function funnelSql(scope: Scope, type: FunnelType, goals: StatsGoal[], selection: Selection): string {
  const earned = goals.map((_, index) => `earned${index}`);
  const columns = { keys: ["depth", "finished"], sums: ["visitor", ...earned] };
  const progress = slicedSql(scope, columns, (slice) => progressSql(slice, type, goals, selection));
  return `SELECT depth, finished, sum(visitor) AS visitors, [${earned.map((name) => `sum(${name})`)}] AS revenue
    FROM (${progress}) GROUP BY depth, finished`;
}
