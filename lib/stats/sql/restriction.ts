import { allOf, type Scope } from "./scope";
import { PAGE_DIMENSIONS } from "./stored-value";

/** Keeps only groups whose dimension at each position has one of the values. */
export type Restriction = Map<number, (string | number)[]>;

/** The column that holds the dimension at this position. */
export function dimensionColumn(index: number): string {
  return `d${index}`;
}

export function restrictionSql({ bind }: Scope, dimensions: string[], restriction: Restriction = new Map()): string {
  const conditions = [...restriction].map(([index, values]) => {
    const column = dimensionColumn(index);
    // A page is compared as it is, so that an index can find it.
    const text = PAGE_DIMENSIONS.includes(dimensions[index] ?? "") ? column : `toString(${column})`;
    return `${text} IN ${bind(values.map(String), "Array(String)")}`;
  });
  return allOf(conditions);
}
