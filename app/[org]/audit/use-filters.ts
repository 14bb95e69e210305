import { useRouter } from "next/navigation";
import { useOptimistic, useTransition } from "react";

export type Filters = Record<string, string>;

/** The filters as last chosen, which the address and the list then catch up with. An empty value removes a filter. */
export function useFilters(path: string, loaded: Filters): [Filters, (changes: Filters) => void] {
  const router = useRouter();
  const [filters, showAtOnce] = useOptimistic(loaded);
  const [, startTransition] = useTransition();
  function change(changes: Filters): void {
    const next = Object.fromEntries(Object.entries({ ...filters, ...changes }).filter(([, value]) => value));
    startTransition(() => {
      showAtOnce(next);
      router.push(`${path}?${new URLSearchParams(next)}`, { scroll: false });
    });
  }
  return [filters, change];
}
