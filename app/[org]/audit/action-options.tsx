import type { ReactNode } from "react";
import { GROUP_NAMES, groupOfAction, titleOfAction } from "@/lib/audit/action-titles";

/** One control serves both action filters: a value that ends in a star is a prefix. */
function choicesAmong(actions: string[]): [value: string, label: string][] {
  const prefixOf = (action: string): string => action.replace(/\..*/, "");
  return [...new Set(actions.map(prefixOf))].flatMap((prefix) => {
    const named = actions
      .filter((action) => prefixOf(action) === prefix)
      .map((action): [string, string] => [action, titleOfAction(action)]);
    const all: [string, string] = [
      `${prefix}.*`,
      `Any ${prefix.replace("api_", "API ").replace("auth", "sign-in").replaceAll("_", " ")} event`,
    ];
    return named.length > 1 ? [all, ...named] : named;
  });
}

export function ActionOptions({ actions, chosen }: { actions: string[]; chosen: string }): ReactNode {
  const choices = choicesAmong(actions);
  const isListed = !chosen || choices.some(([value]) => value === chosen);
  return (
    <>
      <option value="">Any action</option>
      {!isListed && <option>{chosen}</option>}
      {GROUP_NAMES.map((group) => {
        const members = choices.filter(([value]) => groupOfAction(value) === group);
        return (
          members.length > 0 && (
            <optgroup key={group} label={group}>
              {members.map(([value, label]) => (
                <option key={value} value={value}>
                  {label}
                </option>
              ))}
            </optgroup>
          )
        );
      })}
    </>
  );
}
