import Link from "next/link";
import type { ReactNode } from "react";
import { formatCount } from "./format";

interface BarRow {
  label: string;
  value: number;
  /** In place of the value, such as an amount of money. */
  display?: string;
  /** Before the label, such as a flag. */
  mark?: ReactNode;
  href?: string;
}

/** A ranking, with each row's share of the largest drawn behind it. */
export function BarList({ rows, empty }: { rows: BarRow[]; empty: string }): ReactNode {
  if (rows.length === 0) return <p className="py-6 text-center text-muted">{empty}</p>;
  const largest = Math.max(1, ...rows.map(({ value }) => value));
  return (
    <ol className="grid grid-cols-[minmax(0,1fr)_minmax(3rem,auto)] content-start gap-x-4 gap-y-1">
      {rows.map(({ label, value, display, mark, href }) => (
        <li key={label} className="col-span-2 grid grid-cols-subgrid items-center">
          <span className="relative min-w-0 flex-1">
            <span
              className="absolute inset-y-0 rounded-md bg-accent-soft"
              style={{ width: `${(100 * Math.max(0, value)) / largest}%` }}
            />
            <span className="relative flex items-center gap-2 px-2 py-1.5" title={label}>
              {mark}
              {href ? (
                <Link
                  href={href}
                  prefetch={false}
                  scroll={!href.startsWith("?")}
                  className="flex-1 truncate hover:underline"
                >
                  {label}
                </Link>
              ) : (
                <span className="truncate">{label}</span>
              )}
            </span>
          </span>
          <span className="text-right font-medium tabular-nums">{display ?? formatCount(value)}</span>
        </li>
      ))}
    </ol>
  );
}
