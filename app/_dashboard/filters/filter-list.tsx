import { CaseSensitive, Plus, Trash2 } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import {
  type Condition,
  type DashboardFilter,
  DIMENSIONS,
  type Group,
  isGroup,
  labelKeyOf,
  OPERATORS,
  type Operator,
  operatorsFor,
  PROPERTY,
  titleOf,
} from "@/lib/dashboard/filters";
import { ALL_SITES } from "@/lib/stats/query/vocabulary";
import { useDashboard } from "../context";
import { ValuePicker } from "./value-picker";

export const EMPTY_CONDITION: Condition = { operator: "is", dimension: "page", values: [] };

const GROUPS = { or: "Any of these", and: "All of these", not: "Not all of these" };
const MAX_EDITED_DEPTH = 3;
const SELECT = classes(INPUT_CLASSES, "px-2");

/** The engine takes these only outside groups. */
const TOP_LEVEL_ONLY = ["hostname", "segment"];

interface EditorProps {
  depth: number;
  /** Filled in as values with display names are chosen. */
  labels: Map<string, string>;
  properties: string[];
}

function ConditionFields({
  condition,
  onChange,
  depth,
  labels,
  properties,
}: EditorProps & { condition: Condition; onChange(condition: Condition): void }): ReactNode {
  const { dimension, operator, ignoreCase } = condition;
  const isOfAllSites = useDashboard().site.domain === ALL_SITES;
  const offered = [...DIMENSIONS.keys()]
    .filter((name) => depth === 0 || !TOP_LEVEL_ONLY.includes(name))
    .filter((name) => name !== (isOfAllSites ? "segment" : "site"));
  const dimensions = new Set([...offered, ...properties.map((key) => PROPERTY + key), dimension]);
  const operatorsOf = (name: string): Operator[] =>
    operatorsFor(name).filter((one) => depth === 0 || name !== "goal" || one.startsWith("has_"));
  return (
    <div className="grid min-w-0 flex-1 grid-cols-2 items-start gap-2 sm:grid-cols-[9.5rem_10rem_1fr]">
      <select
        aria-label="Dimension"
        className={SELECT}
        value={dimension}
        onChange={({ target: { value } }) =>
          onChange({ dimension: value, operator: operatorsOf(value)[0] ?? "is", values: [] })
        }
      >
        {[...dimensions].map((name) => (
          <option key={name} value={name}>
            {name.startsWith(PROPERTY) ? `Property: ${titleOf(name)}` : titleOf(name)}
          </option>
        ))}
      </select>
      <select
        aria-label="Operator"
        className={SELECT}
        value={operator}
        onChange={({ target }) => onChange({ ...condition, operator: target.value as Operator })}
      >
        {[...new Set([...operatorsOf(dimension), operator])].map((name) => (
          <option key={name} value={name}>
            {OPERATORS[name]}
          </option>
        ))}
      </select>
      <div className="flex min-w-0 gap-1 max-sm:col-span-2">
        <ValuePicker
          key={dimension}
          condition={condition}
          labels={labels}
          onChange={(values) => onChange({ ...condition, values })}
        />
        {labelKeyOf(dimension, "") === undefined && (
          <Button
            variant="ghost"
            size="icon"
            aria-label="Match case"
            title="Match case"
            aria-pressed={!ignoreCase}
            className="mt-0.5 aria-pressed:bg-accent-soft aria-pressed:text-accent"
            onClick={() => onChange({ ...condition, ignoreCase: ignoreCase ? undefined : true })}
          >
            <CaseSensitive aria-hidden />
          </Button>
        )}
      </div>
    </div>
  );
}

export function FilterList({
  filters,
  onChange,
  ...editor
}: EditorProps & { filters: DashboardFilter[]; onChange(filters: DashboardFilter[]): void }): ReactNode {
  const rows = filters.map((filter, position) => ({
    filter,
    position,
    replace: (changed: DashboardFilter): void => onChange(filters.with(position, changed)),
  }));
  return (
    <div className="grid grid-cols-1 gap-2.5">
      {rows.map(({ filter, position, replace }) => (
        <div key={position} className="flex gap-1">
          {isGroup(filter) ? (
            <div className="grid min-w-0 flex-1 grid-cols-1 gap-2.5 rounded-lg border bg-canvas p-2.5">
              <select
                aria-label="Group"
                className={classes(SELECT, "w-40")}
                value={filter.operator}
                onChange={({ target }) => replace({ ...filter, operator: target.value as Group["operator"] })}
              >
                {Object.entries(GROUPS).map(([name, label]) => (
                  <option key={name} value={name}>
                    {label}
                  </option>
                ))}
              </select>
              <FilterList
                {...editor}
                depth={editor.depth + 1}
                filters={filter.filters}
                onChange={(members) => replace({ ...filter, filters: members })}
              />
            </div>
          ) : (
            <ConditionFields {...editor} condition={filter} onChange={replace} />
          )}
          <Button
            variant="ghost"
            size="icon"
            className="mt-0.5"
            aria-label={isGroup(filter) ? "Remove group" : "Remove filter"}
            onClick={() => onChange(filters.toSpliced(position, 1))}
          >
            <Trash2 aria-hidden />
          </Button>
        </div>
      ))}
      <div className="flex flex-wrap gap-1">
        <Button variant="ghost" size="small" onClick={() => onChange([...filters, EMPTY_CONDITION])}>
          <Plus aria-hidden /> Add filter
        </Button>
        {editor.depth < MAX_EDITED_DEPTH && (
          <Button
            variant="ghost"
            size="small"
            onClick={() => onChange([...filters, { operator: "or", filters: [EMPTY_CONDITION, EMPTY_CONDITION] }])}
          >
            <Plus aria-hidden /> Add group
          </Button>
        )}
      </div>
    </div>
  );
}
