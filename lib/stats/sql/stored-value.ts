import { COUNTRY_NAMES } from "@/lib/places/place-names";
import { COLUMN_DIMENSIONS, PAGE, SITE } from "../query/vocabulary";
import type { Scope } from "./scope";

export const PAGE_DIMENSIONS: string[] = [PAGE, "visit:entry_page", "visit:exit_page"];

/** Slashes that end a path or a hash route. The roots `/` and `/#/` keep theirs. */
const TRAILING_SLASHES = "([^/#])/+(#|$)";

export function mergesSlashes({ site }: Scope, dimension: string): boolean {
  return site.mergeTrailingSlash && PAGE_DIMENSIONS.includes(dimension);
}

export function withoutTrailingSlash(page: string): string {
  return page.replace(new RegExp(TRAILING_SLASHES, "g"), "$1$2");
}

export function columnOf(dimension: string): string {
  const spec = COLUMN_DIMENSIONS[dimension];
  if (!spec) throw new Error(`${dimension} is not stored in a column.`);
  return spec.column;
}

function domainSql({ site, bind }: Scope): string {
  if (!site.members) return `materialize(${bind(site.domain)})`;
  const domains = site.members.map(({ domain }) => domain);
  return `${bind(domains, "Array(String)")}[indexOf({members:Array(UUID)}, site_id)]`;
}

/** A column dimension's value as filters see it, with nothing put in place of an empty one. */
export function storedValue(scope: Scope, dimension: string): string {
  const { bind } = scope;
  const column = columnOf(dimension);
  if (dimension === SITE) return domainSql(scope);
  if (dimension === "event:link") return `if(empty(${column}), '', toString(${column}))`;
  if (mergesSlashes(scope, dimension)) return `replaceRegexpAll(${column}, '${TRAILING_SLASHES}', '\\\\1\\\\2')`;
  if (dimension !== "visit:country_name") return column;
  const codes = bind([...COUNTRY_NAMES.keys()], "Array(String)");
  return `transform(country, ${codes}, ${bind([...COUNTRY_NAMES.values()], "Array(String)")}, '')`;
}
