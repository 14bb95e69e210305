import type { Filter } from "../query/filters";
import { quote, refuse } from "../query/refuse";
import { GOAL } from "../query/vocabulary";

function wildcardPattern(value: string): string {
  return `^${value.replace(/[\\.+?^$|()[\]{}]/g, "\\$&").replace(/\*+/g, ".*")}$`;
}

function parseLegacyFilter(text: string): Filter {
  const [, name, sign, list = ""] = /^(.+?)(==|!=)(.*)$/s.exec(text) ?? [];
  if (!name) refuse("filters", `Invalid filter ${quote(text)}: write dimension==value or dimension!=value.`);
  const dimension = name.trim();
  const values = list.split(/(?<!\\)\|/).map((value) => value.replaceAll("\\|", "|").trim());
  // A goal's name may hold a star, as in "Visit /blog*".
  if (dimension !== GOAL && values.some((value) => value.includes("*"))) {
    return [sign === "==" ? "matches" : "matches_not", dimension, values.map(wildcardPattern)];
  }
  return [sign === "==" ? "is" : "is_not", dimension, values];
}

/** Turns `visit:source==Google|Bing;event:page!=/x` into filters. */
export function parseLegacyFilters(text: string): Filter[] {
  return text
    .split(";")
    .filter((part) => part.trim())
    .map(parseLegacyFilter);
}
