import { type ReactNode, useEffect, useRef, useState } from "react";
import { formatCount } from "@/app/_ui/format";
import { useAnswer } from "../answers";
import { useDashboard } from "../context";
import { Loaded, Placeholder } from "../loaded";
import { useSettled } from "../use-settled";
import { Picker } from "./picker";
import { BarButton } from "./row-name";

const MAX_STEPS = 8;

/** In the URL the steps are `step1`, `step2` and so on. */
const STEP_PARAMS = Array.from({ length: MAX_STEPS }, (_, index) => `step${index + 1}`);

const WORDING = {
  next: { start: "Start from", step: "Next", none: "Left the site" },
  previous: { start: "Arrive at", step: "Before that", none: "Entered here" },
};

interface ColumnProps {
  /** The pages chosen in the columns before this one. */
  steps: string[];
  chosen?: string;
  direction: keyof typeof WORDING;
}

function Column({ steps, chosen, direction }: ColumnProps): ReactNode {
  const { view, go } = useDashboard();
  const [typed, setTyped] = useState("");
  const answer = useAnswer("journey", { ...view.selection, steps, direction, search: useSettled(typed.trim()) });
  const wording = WORDING[direction];
  const title = steps.length === 0 ? wording.start : wording.step;
  function choose(page: string): void {
    const path = page === chosen ? steps : [...steps, page];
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
        {({ pages }) => (
          <div className="grid h-full grid-cols-1 content-start gap-1">
            {pages.length === 0 && <Placeholder>No pages</Placeholder>}
            {pages.map(({ page, visitors }) => {
              const count = <span className="ml-auto tabular-nums">{formatCount(visitors)}</span>;
              return page === null ? (
                <p key="" className="flex h-8 items-center px-2 text-muted">
                  {wording.none} {count}
                </p>
              ) : (
                <BarButton
                  key={page}
                  share={visitors / (pages[0]?.visitors ?? 1)}
                  isPressed={page === chosen}
                  onClick={() => choose(page)}
                >
                  <bdi className="truncate" title={page}>
                    {page}
                  </bdi>
                  {count}
                </BarButton>
              );
            })}
          </div>
        )}
      </Loaded>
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
          ["next", "Next pages"],
          ["previous", "Previous pages"],
        ]}
      >
        <p className="text-[13px] text-muted max-sm:hidden">Visitors, by the pages that they saw in one visit</p>
      </Picker>
      <ol ref={list} aria-label="Journey" className="flex h-87 gap-3 overflow-x-auto pb-3">
        {columns.map((name, index) => (
          <Column key={name} steps={steps.slice(0, index)} chosen={steps[index]} direction={direction} />
        ))}
        {steps.length === 0 && (
          <li className="flex-1 rounded-lg border border-dashed max-sm:hidden">
            <Placeholder>
              Choose a page to see where its visitors {direction === "next" ? "went" : "came from"}
            </Placeholder>
          </li>
        )}
      </ol>
    </>
  );
}
