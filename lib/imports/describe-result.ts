import { describeLeftOut } from "./findings";
import type { ImportView } from "./import-schema";

function counted(count: number, noun: string): string {
  return `${count.toLocaleString("en")} ${noun}${count === 1 ? "" : "s"}`;
}

export function describeRows({ rows, skipped, kind, first_day, last_day }: ImportView): string {
  const days = first_day === last_day ? ` of ${first_day}` : ` from ${first_day} to ${last_day}`;
  const rest = skipped > 0 ? ` Skipped ${counted(skipped, "row")}.` : "";
  return `Imported ${kind === "links" ? counted(rows, "link") : counted(rows, "row") + days}.${rest}`;
}

export function describeRemarks({ days_left_out, notes }: ImportView): string[] {
  return [...days_left_out.map(describeLeftOut), ...notes];
}

/** The whole result in sentences, for mail and the terminal. */
export function describeResult(view: ImportView): string[] {
  return [view.error ?? describeRows(view), ...describeRemarks(view), ...view.problems.map(({ message }) => message)];
}
