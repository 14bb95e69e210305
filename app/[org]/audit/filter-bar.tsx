"use client";

import { X } from "lucide-react";
import { type ReactNode, useState } from "react";
import { Button } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";
import { CheckboxField } from "@/app/_ui/fields";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import { useHydrated } from "@/app/_ui/use-hydrated";
import { ActionOptions } from "./action-options";
import type { Period } from "./periods";
import { TypedInput } from "./typed-input";
import { type Filters, useFilters } from "./use-filters";

interface FilterBarProps {
  path: string;
  loaded: Filters;
  actors: { id: string; label: string }[];
  actions: string[];
  periods: Period[];
  /** Filters that a link has set and that have no control, in words. */
  chips: { name: string; label: string }[];
}

interface ChoiceProps {
  label: string;
  value?: string;
  onChoose(value: string): void;
  className?: string;
  children: ReactNode;
}

function Choice({ label, value = "", onChoose, className, children }: ChoiceProps): ReactNode {
  return (
    <select
      aria-label={label}
      value={value}
      onChange={({ target }) => onChoose(target.value)}
      className={classes(INPUT_CLASSES, "px-2", className)}
    >
      {children}
    </select>
  );
}

function actionFilter(choice: string): Filters {
  return choice.endsWith("*")
    ? { action: "", action_prefix: choice.slice(0, -1) }
    : { action: choice, action_prefix: "" };
}

export function FilterBar({ path, loaded, actors, actions, periods, chips }: FilterBarProps): ReactNode {
  const isLive = useHydrated();
  const [filters, change] = useFilters(path, loaded);
  const [wantsDates, setWantsDates] = useState(false);
  const { timezone = "UTC", ...narrowing } = filters;
  const { since, until, actor_id } = filters;
  const action = filters.action ?? (filters.action_prefix ? `${filters.action_prefix}*` : "");
  const preset = periods.find((period) => period.since === since && period.until === until);
  const showsDates = wantsDates || (!preset && Boolean(since || until));
  const zones = new Set([timezone, "UTC", ...(isLive ? Intl.supportedValuesOf("timeZone") : [])]);

  function choosePeriod(label: string): void {
    setWantsDates(label === "custom");
    const period = periods.find((candidate) => candidate.label === label);
    if (label !== "custom") change({ since: period?.since ?? "", until: period?.until ?? "", timezone });
  }

  function clear(): void {
    setWantsDates(false);
    change(Object.fromEntries(Object.keys(narrowing).map((name) => [name, ""])));
  }

  return (
    <fieldset aria-label="Filters" disabled={!isLive} className="mb-4 grid min-w-0 grid-cols-1 gap-3 text-[13px]">
      <TypedInput
        type="search"
        aria-label="Search"
        placeholder="Person, site, action or address"
        maxLength={200}
        value={filters.search ?? ""}
        onSettle={(search) => change({ search: search.trim() })}
      />
      <div className="grid grid-cols-2 gap-3 md:grid-cols-4">
        <Choice label="Actor" value={actor_id} onChoose={(id) => change({ actor_id: id })}>
          <option value="">Anyone</option>
          {actor_id && !actors.some(({ id }) => id === actor_id) && <option>{actor_id}</option>}
          {actors.map(({ id, label }) => (
            <option key={id} value={id}>
              {label}
            </option>
          ))}
        </Choice>
        <Choice label="Action" value={action} onChoose={(choice) => change(actionFilter(choice))}>
          <ActionOptions actions={actions} chosen={action} />
        </Choice>
        <Choice label="Outcome" value={filters.outcome} onChoose={(outcome) => change({ outcome })}>
          <option value="">Any outcome</option>
          <option value="success">Success</option>
          <option value="failure">Failure</option>
          <option value="error">Error</option>
        </Choice>
        <Choice label="Period" value={showsDates ? "custom" : preset?.label} onChoose={choosePeriod}>
          <option value="">Any time</option>
          {periods.map(({ label }) => (
            <option key={label}>{label}</option>
          ))}
          <option value="custom">Choose dates…</option>
        </Choice>
        {showsDates &&
          Object.entries({ since: "From", until: "To" }).map(([name, label]) => (
            <div key={name} className={classes("grid gap-1", name === "since" && "md:col-start-3")}>
              <label htmlFor={name} className="font-medium">
                {label}
              </label>
              <TypedInput
                id={name}
                type="date"
                value={filters[name]?.slice(0, 10) ?? ""}
                onSettle={(date) => change({ [name]: date, timezone })}
              />
            </div>
          ))}
      </div>
      <div className="flex flex-wrap items-center gap-x-4 gap-y-2">
        <CheckboxField
          name="hide_automatic"
          label="Hide automatic entries"
          checked={filters.hide_automatic === "true"}
          onChange={({ target }) => change({ hide_automatic: target.checked ? "true" : "" })}
        />
        {chips.map(({ name, label }) => (
          <Button key={name} size="small" className="max-w-full" onClick={() => change({ [name]: "" })}>
            <span className="sr-only">Remove the filter</span> <span className="truncate">{label}</span>{" "}
            <X aria-hidden />
          </Button>
        ))}
        {Object.keys(narrowing).length > 0 && (
          <Button variant="ghost" size="small" onClick={clear}>
            Clear
          </Button>
        )}
        <span className="ml-auto flex items-center gap-2 whitespace-nowrap text-muted">
          Times in
          <Choice
            label="Time zone"
            value={timezone}
            onChoose={(zone) => change({ timezone: zone })}
            className="w-44 text-ink"
          >
            {[...zones].map((zone) => (
              <option key={zone}>{zone}</option>
            ))}
          </Choice>
        </span>
      </div>
    </fieldset>
  );
}
