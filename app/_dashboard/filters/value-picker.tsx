import { keepPreviousData, useQuery } from "@tanstack/react-query";
import { X } from "lucide-react";
import { type KeyboardEvent, type ReactNode, useId, useState } from "react";
import { breakdownOf, breakdownQuery } from "@/lib/dashboard/breakdowns";
import { type Condition, labelKeyOf } from "@/lib/dashboard/filters";
import { answerOptions } from "../answers";
import { useDashboard } from "../context";
import { useSettled } from "../use-settled";
import { nameOfValue } from "./describe-filter";

type Suggestion = [value: string, name: string];

const MAX_SUGGESTIONS = 8;

/** The period's most common values that contain the text. */
function useSuggestions(dimension: string, text: string, isOpen: boolean): Suggestion[] {
  const { site, view, endpoint } = useDashboard();
  const known = new Map<string, Suggestion[]>([
    ["goal", site.goals.map(({ display_name }) => [display_name, display_name])],
    ["segment", site.segments.map(({ id, name }) => [String(id), name])],
  ]).get(dimension);
  const unfiltered = { ...view, selection: { ...view.selection, filters: [] } };
  const query = breakdownQuery(unfiltered, dimension, ["visitors"], useSettled(text));
  const { data } = useQuery({
    ...answerOptions(endpoint, "query", {
      ...query,
      include: { imports: view.withImported },
      pagination: { limit: 50 },
    }),
    enabled: isOpen && !known,
    placeholderData: keepPreviousData,
  });
  const nameAt = breakdownOf(dimension).namedBy ? 1 : 0;
  const found = data?.results.map(({ dimensions }): Suggestion => [String(dimensions[0]), String(dimensions[nameAt])]);
  return [...new Map(known ?? found)].filter(([, name]) => name.toLowerCase().includes(text.toLowerCase()));
}

interface ValuePickerProps {
  condition: Condition;
  labels: Map<string, string>;
  onChange(values: string[]): void;
}

export function ValuePicker({
  condition: { dimension, operator, values },
  labels,
  onChange,
}: ValuePickerProps): ReactNode {
  const { site } = useDashboard();
  const id = useId();
  const [text, setText] = useState("");
  const [isOpen, setOpen] = useState(false);
  const [active, setActive] = useState(-1);
  const suggestions = useSuggestions(dimension, text, isOpen)
    .filter(([value]) => !values.includes(value))
    .slice(0, MAX_SUGGESTIONS);
  const isShown = isOpen && suggestions.length > 0;
  // A place or a segment goes by a code, and a goal must exist, so what was typed will not do for them.
  const takesAnyText = labelKeyOf(dimension, "") === undefined && (dimension !== "goal" || operator === "contains");
  const typed: Suggestion | undefined = text && takesAnyText ? [text, text] : undefined;

  function add(suggestion?: Suggestion): void {
    setOpen(false);
    setActive(-1);
    if (!suggestion) return;
    const [value, name] = suggestion;
    const key = labelKeyOf(dimension, value);
    if (key) labels.set(key, name);
    onChange([...new Set([...values, value])]);
    setText("");
  }

  function onKeyDown(event: KeyboardEvent): void {
    if (event.key === "Enter") add(suggestions[active] ?? typed ?? (text ? suggestions[0] : undefined));
    if (event.key === "Backspace" && !text) onChange(values.slice(0, -1));
    if (event.key !== "ArrowDown" && event.key !== "ArrowUp") return;
    event.preventDefault();
    setOpen(true);
    setActive(Math.max(-1, Math.min(suggestions.length - 1, active + (event.key === "ArrowDown" ? 1 : -1))));
  }

  return (
    <div className="relative flex min-h-9 min-w-0 flex-1 flex-wrap items-center gap-1 rounded-lg border border-line-strong bg-surface p-1 shadow-xs outline-accent has-[input:focus]:outline-2">
      {values.map((value) => (
        <button
          key={value}
          type="button"
          onClick={() => onChange(values.filter((other) => other !== value))}
          className="flex h-6.5 max-w-full items-center gap-1 rounded-md bg-accent-soft px-1.5 text-[13px]"
        >
          <span className="sr-only">Remove </span>
          <bdi className="truncate">{nameOfValue({ site, labels }, dimension, value)}</bdi>
          <X className="size-3 shrink-0 text-muted" aria-hidden />
        </button>
      ))}
      <input
        role="combobox"
        aria-label="Value"
        aria-expanded={isShown}
        aria-controls={id}
        aria-autocomplete="list"
        aria-activedescendant={isShown && active >= 0 ? `${id}-${active}` : undefined}
        autoCapitalize="none"
        autoComplete="off"
        placeholder={values.length > 0 ? "or…" : "Value"}
        value={text}
        onChange={({ target }) => {
          setText(target.value);
          setOpen(true);
          setActive(-1);
        }}
        onClick={() => setOpen(true)}
        onBlur={() => add(typed)}
        onKeyDown={onKeyDown}
        className="h-6.5 w-12 flex-1 px-1.5 text-base outline-none placeholder:text-muted sm:text-sm"
      />
      <div
        id={id}
        role="listbox"
        aria-label="Suggestions"
        hidden={!isShown}
        className="absolute inset-x-0 top-full z-10 mt-1.5 rounded-xl border bg-surface p-1 shadow-lg"
      >
        {suggestions.map((suggestion, index) => (
          <div
            key={suggestion[0]}
            id={`${id}-${index}`}
            role="option"
            tabIndex={-1}
            aria-selected={index === active}
            onMouseDown={(event) => {
              // Keeps the focus in the field, whose blur would add the typed text instead.
              event.preventDefault();
              add(suggestion);
            }}
            className="cursor-pointer truncate rounded-md px-2 py-1.5 hover:bg-subtle aria-selected:bg-subtle"
          >
            {suggestion[1]}
          </div>
        ))}
      </div>
    </div>
  );
}
