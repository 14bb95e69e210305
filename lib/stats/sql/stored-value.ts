import { COUNTRY_NAMES } from "@/lib/places/place-names";
import { COLUMN_DIMENSIONS } from "../query/vocabulary";
import type { Scope } from "./scope";

/** A column dimension's value as filters see it, with nothing put in place of an empty one. */
export function storedValue({ bind }: Scope, dimension: string): string {
  const spec = COLUMN_DIMENSIONS[dimension];
  if (!spec) throw new Error(`${dimension} is not stored in a column.`);
  if (dimension !== "visit:country_name") return spec.column;
  const codes = bind([...COUNTRY_NAMES.keys()], "Array(String)");
  return `transform(country, ${codes}, ${bind([...COUNTRY_NAMES.values()], "Array(String)")}, '')`;
}
