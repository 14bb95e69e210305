import type { Measure } from "../plan/measures";
import type { Source } from "../plan/plan-query";
import { rolledUpSql } from "../rollups/read-sql";
import { dimensionColumn } from "./restriction";
import { slicedSql } from "./slices";
import { type Build, measureColumn, sourceSql } from "./source-sql";

/** Statements whose rows add up to the groups of these sources. */
export function nativeSql(build: Build, sources: Source[], measures: Measure[]): string[] {
  const rolledUp = rolledUpSql(build, sources, measures);
  const others = sources.filter((source) => !source.rolledUp);
  const [first] = others;
  if (!first) return rolledUp;

  const columns = {
    keys: first.dimensions.map((_, index) => dimensionColumn(index)),
    sums: ["rows" as const, ...measures].map(measureColumn),
  };
  const fromRows = slicedSql(build.scope, columns, (scope) =>
    others.map((source) => sourceSql({ ...build, scope }, source, measures)).join(" UNION ALL "),
  );
  return [...rolledUp, fromRows];
}
