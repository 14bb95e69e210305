import NextForm from "next/form";
import type { ReactNode } from "react";
import { INPUT_CLASSES } from "./input-classes";
import type { Query } from "./query-links";

/** Sets the `search` parameter and keeps the page's other filters. */
export function SearchBox({ label, query: { search, cursor, ...kept } }: { label: string; query: Query }): ReactNode {
  return (
    <NextForm action="" className="w-full sm:w-72">
      {Object.entries(kept).map(([name, value]) => (
        <input key={name} type="hidden" name={name} value={value} />
      ))}
      <input
        type="search"
        name="search"
        defaultValue={search}
        aria-label={label}
        placeholder={label}
        maxLength={200}
        className={INPUT_CLASSES}
      />
    </NextForm>
  );
}
