import Link from "next/link";
import type { ReactNode } from "react";
import { ButtonLink } from "./button";

export type Query = Record<string, string | string[] | undefined>;

/** The page's own URL with some parameters changed. Any change of view starts again from its first page. */
export function hrefWith(query: Query, changes: Record<string, string | undefined>): string {
  const entries = Object.entries({ ...query, cursor: undefined, ...changes });
  return `?${new URLSearchParams(entries.flatMap(([name, value]) => (value ? [[name, String(value)]] : [])))}`;
}

interface ChoicesProps {
  label: string;
  query: Query;
  name: string;
  /** Labels by value. The first is the default. */
  options: [value: string, label: string][];
}

/** A switch between views whose state is one parameter of the URL. */
export function Choices({ label, query, name, options }: ChoicesProps): ReactNode {
  const chosen = query[name] ?? options[0]?.[0];
  return (
    <nav aria-label={label} className="inline-flex max-w-full overflow-x-auto rounded-lg bg-line/60 p-0.5">
      {options.map(([value, text]) => (
        <Link
          key={value}
          href={hrefWith(query, { [name]: value })}
          prefetch={false}
          scroll={false}
          aria-current={value === chosen || undefined}
          className="whitespace-nowrap rounded-md px-2.5 py-1.5 font-medium text-[13px] text-muted -outline-offset-2 hover:text-ink aria-[current]:bg-surface aria-[current]:text-ink aria-[current]:shadow-xs"
        >
          {text}
        </Link>
      ))}
    </nav>
  );
}

export function Pager({
  query,
  next,
  labels = ["Newest", "Older"],
}: {
  query: Query;
  next: string | null;
  labels?: [first: string, next: string];
}): ReactNode {
  if (!next && !query.cursor) return null;
  return (
    <div className="mt-4 flex justify-end gap-2">
      {query.cursor && <ButtonLink href={hrefWith(query, {})}>{labels[0]}</ButtonLink>}
      {next && <ButtonLink href={hrefWith(query, { cursor: next })}>{labels[1]}</ButtonLink>}
    </div>
  );
}
