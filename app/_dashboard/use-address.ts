import { useSearchParams } from "next/navigation";
import { useEffect, useMemo, useSyncExternalStore } from "react";
import { readSearch } from "@/lib/dashboard/url/legacy";
import { type ParsedSearch, writeSearch } from "@/lib/dashboard/url/search";
import type { AddressChange } from "./context";

const CHANGED = "gatehouse:address";

function subscribe(notify: () => void): () => void {
  for (const event of ["popstate", CHANGED]) window.addEventListener(event, notify);
  return () => {
    for (const event of ["popstate", CHANGED]) window.removeEventListener(event, notify);
  };
}

function setSearch(search: string, how: "pushState" | "replaceState"): void {
  history[how](null, "", location.pathname + search);
  window.dispatchEvent(new Event(CHANGED));
}

export function changeAddress({ filters, labels = [], params = {}, inPlace }: AddressChange): void {
  const search = readSearch(location.search);
  for (const [key, label] of labels) search.labels.set(key, label);
  for (const [key, value] of Object.entries(params)) {
    if (value === undefined) search.params.delete(key);
    else search.params.set(key, value);
  }
  const next = writeSearch({ ...search, filters: filters ?? search.filters });
  if (next !== location.search) setSearch(next, inPlace ? "replaceState" : "pushState");
}

/** Null on the server. Next.js's own parameters are already decoded, which loses the commas between values. */
export function useAddress(): ParsedSearch | null {
  // Renders again when a link, rather than `changeAddress`, has changed the address.
  useSearchParams();
  const raw = useSyncExternalStore(
    subscribe,
    () => location.search,
    () => null,
  );
  const search = useMemo(() => (raw === null ? null : readSearch(raw)), [raw]);
  useEffect(() => {
    if (search?.rewritten) setSearch(search.rewritten, "replaceState");
  }, [search]);
  return search;
}
