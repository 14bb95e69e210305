import { perProcess } from "./per-process";

export type CounterName = "clicks_lost";

/** Totals since this process started, for what cannot be written to a store because the store is the problem. */
export const counters: () => Record<CounterName, number> = perProcess("counters", () => ({ clicks_lost: 0 }));
