"use client";

import { Plus, X } from "lucide-react";
import type { ReactNode } from "react";
import { Button } from "@/app/_ui/button";
import { classes } from "@/app/_ui/classes";
import { INPUT_CLASSES } from "@/app/_ui/input-classes";
import { COUNTED, type Rule } from "@/lib/shield/detect/rules";

const NEW_RULE: Rule = { counts: "probes", requests: 5, paths: 3, seconds: 300 };

/** Each rule as a sentence with fields in it. Without `onChange` it only shows them. */
export function RuleEditor({ rules, onChange }: { rules: Rule[]; onChange?(rules: Rule[]): void }): ReactNode {
  return (
    <fieldset disabled={!onChange} className="grid min-w-0 grid-cols-1 gap-2">
      <legend className="mb-2 font-medium">Ban an address that sends at least</legend>
      {rules.map((rule, index) => {
        const change = (part: Partial<Rule>): void => onChange?.(rules.with(index, { ...rule, ...part }));
        const number = (field: "requests" | "paths" | "seconds"): ReactNode => (
          <input
            type="number"
            min={1}
            required
            aria-label={`Rule ${index + 1}: ${field}`}
            value={rule[field] || ""}
            onChange={({ target }) => change({ [field]: target.valueAsNumber })}
            className={classes(INPUT_CLASSES, "w-20 disabled:opacity-100")}
          />
        );
        return (
          <div key={String(index)} className="flex flex-wrap items-center gap-2 rounded-lg bg-subtle p-2">
            {number("requests")}
            <select
              aria-label={`Rule ${index + 1}: what counts`}
              value={rule.counts}
              onChange={({ target }) => change({ counts: target.value as Rule["counts"] })}
              className={classes(INPUT_CLASSES, "w-auto min-w-0 max-w-full px-2 disabled:opacity-100")}
            >
              {Object.entries(COUNTED).map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </select>
            on {number("paths")} paths in {number("seconds")} seconds
            {onChange && (
              <Button
                variant="ghost"
                size="icon"
                className="ml-auto"
                aria-label={`Remove rule ${index + 1}`}
                onClick={() => onChange(rules.toSpliced(index, 1))}
              >
                <X aria-hidden />
              </Button>
            )}
          </div>
        );
      })}
      {onChange && (
        <Button size="small" className="justify-self-start" onClick={() => onChange([...rules, NEW_RULE])}>
          <Plus aria-hidden /> Add a rule
        </Button>
      )}
    </fieldset>
  );
}
