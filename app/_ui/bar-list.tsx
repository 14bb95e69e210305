import Link from "next/link";
import type { ReactNode } from "react";
import { formatCount } from "./format";

/** A ranking, with each row's share of the largest drawn behind it. */
export function BarList({
  rows,
  empty,
}: {
  rows: { label: string; value: number; href?: string }[];
  empty: string;
}): ReactNode {
  if (rows.length === 0) return <p className="py-6 text-center text-muted">{empty}</p>;
  const largest = Math.max(...rows.map(({ value }) => value));
  return (
    <ol className="grid grid-cols-1 gap-1">
      {rows.map(({ label, value, href }) => (
        <li key={label} className="flex items-center gap-4">
          <span className="relative min-w-0 flex-1">
            <span
              className="absolute inset-y-0 rounded-md bg-accent-soft"
              style={{ width: `${(100 * value) / largest}%` }}
            />
            <span className="relative block truncate px-2 py-1.5" title={label}>
              {href ? (
                <Link href={href} prefetch={false} scroll={false} className="block truncate hover:underline">
                  {label}
                </Link>
              ) : (
                label
              )}
            </span>
          </span>
          <span className="w-12 text-right font-medium tabular-nums">{formatCount(value)}</span>
        </li>
      ))}
    </ol>
  );
}
