import { perProcess } from "../process/per-process";

export const COUNTER_HELP = {
  items_acknowledged: "Events and clicks that this process wrote to the inbox.",
  items_refused: "Events and clicks that this process refused because the inbox was overfull.",
  clicks_lost: "Clicks that this process redirected but could not store.",
};

/** Totals since this process started. They are kept in memory because a store may be the very thing that is failing. */
export const counters: () => Record<keyof typeof COUNTER_HELP, number> = perProcess("counters", () => ({
  items_acknowledged: 0,
  items_refused: 0,
  clicks_lost: 0,
}));
