import { Zap } from "lucide-react";
import { type ReactNode, useEffect, useRef, useState } from "react";
import { formatCount } from "@/app/_ui/format";
import type { JourneyResult, JourneyStep } from "@/lib/stats/paths/query-journey";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { useSettled } from "../use-settled";
import { Picker } from "./picker";
import { BarButton } from "./row-name";

const MAX_STEPS = 20;

/** In the URL, what sets an event's name apart from a page. */
const EVENT = "event:";

/** In the URL the steps are `step1`, `step2` and so on. */
const STEP_PARAMS = Array.from({ length: MAX_STEPS }, (_, index) => `step${index + 1}`);

const WORDING = {
  next: { start: "Start from", step: "Next", none: "Left the site" },
  previous: { start: "Arrive at", step: "Before that", none: "Entered here" },
};

function stepOf(param: string): JourneyStep {
  return param.startsWith(EVENT) ? { event: param.slice(EVENT.length) } : param;
}

function rowsOf({
  pages,
  events,
}: JourneyResult): { step: string; name: string; isEvent: boolean; visitors: number }[] {
  return [
    ...pages.flatMap(({ page, visitors }) =>
      page === null ? [] : { step: page, name: page, isEvent: false, visitors },
    ),
    ...events.map(({ event, visitors }) => ({ step: EVENT + event, name: event, isEvent: true, visitors })),
  ].sort((a, b) => b.visitors - a.visitors);
}

function Outcome({ left, visitors, conversion_rate, wording }: JourneyResult & { wording: string }): ReactNode {
  return (
    <div className="shrink-0 border-t px-3.5 py-2 text-muted">
      <p className="flex justify-between">
        {wording} <span className="tabular-nums">{formatCount(left)}</span>
      </p>
      <p className="text-xs">
        Of {formatCount(visitors)} on this path, {conversion_rate}% of all visitors
      </p>
    </div>
  );
}

interface ColumnProps {
  /** The steps chosen in the columns before this one. */
  steps: string[];
  chosen?: string;
  direction: keyof typeof WORDING;
}

function Column({ steps, chosen, direction }: ColumnProps): ReactNode {
  const { view, go } = useDashboard();
  const [typed, setTyped] = useState("");
  const answer = useAnswer("journey", {
    ...view.selection,
    steps: steps.map(stepOf),
    include_events: true,
    direction,
    search: useSettled(typed.trim()),
  });
  const wording = WORDING[direction];
  const title = steps.length === 0 ? wording.start : wording.step;
  function choose(step: string): void {
    const path = step === chosen ? steps : [...steps, step];
    go({ params: Object.fromEntries(STEP_PARAMS.map((name, index) => [name, path[index]])) });
  }
  return (
    <li className="flex w-64 shrink-0 flex-col rounded-lg border">
      <label className="flex h-9 shrink-0 items-center gap-2 border-b px-3">
        <span className="whitespace-nowrap font-medium text-[13px]">{title}</span>
        <input
          type="search"
          placeholder="Search"
          maxLength={200}
          value={typed}
          onChange={({ target }) => setTyped(target.value)}
          className="w-full min-w-0 text-right text-base placeholder:text-muted sm:text-[13px]"
        />
      </label>
      <Loaded answer={answer} className="min-h-0 flex-1 overflow-y-auto p-1.5">
        {(data) => {
          const rows = rowsOf(data);
          return (
            <div className="grid h-full grid-cols-1 content-start gap-1">
              {rows.length === 0 && data.left === 0 && <Placeholder>No pages or events</Placeholder>}
              {rows.map(({ step, name, isEvent, visitors }) => (
                <BarButton
                  key={step}
                  share={visitors / (rows[0]?.visitors ?? 1)}
                  isPressed={step === chosen}
                  onClick={() => choose(step)}
                >
                  {isEvent && <Zap className="size-3.5 shrink-0 text-muted" aria-hidden />}
                  <bdi className="truncate" title={name}>
                    {name}
                  </bdi>
                  <span className="ml-auto tabular-nums">{formatCount(visitors)}</span>
                </BarButton>
              ))}
            </div>
          );
        }}
      </Loaded>
      {steps.length > 0 && answer.data && <Outcome {...answer.data} wording={wording.none} />}
    </li>
  );
}

export function Journeys(): ReactNode {
  const { params } = useDashboard().view;
  const direction = params.get("direction") === "previous" ? "previous" : "next";
  const steps = STEP_PARAMS.flatMap((name) => params.get(name) || []);
  const columns = STEP_PARAMS.slice(0, steps.length + 1);
  const list = useRef<HTMLOListElement>(null);
  useEffect(() => {
    if (columns.length > 1) list.current?.scrollTo({ left: list.current.scrollWidth, behavior: "smooth" });
  }, [columns.length]);
  return (
    <>
      <Picker
        label="Show"
        param="direction"
        chosen={direction}
        options={[
          ["next", "Next steps"],
          ["previous", "Previous steps"],
        ]}
      >
        <p className="text-[13px] text-muted max-sm:hidden">Visitors, by the pages and events of one visit</p>
      </Picker>
      <ol ref={list} aria-label="Journey" className="flex h-87 gap-3 overflow-x-auto pb-3">
        {columns.map((name, index) => (
          <Column key={name} steps={steps.slice(0, index)} chosen={steps[index]} direction={direction} />
        ))}
        {steps.length === 0 && (
          <li className="flex-1 rounded-lg border border-dashed max-sm:hidden">
            <Placeholder>
              Choose a page or an event to see where its visitors {direction === "next" ? "went" : "came from"}
            </Placeholder>
          </li>
        )}
      </ol>
    </>
  );
}
