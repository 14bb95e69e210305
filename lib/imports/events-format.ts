import { TRAIT_COLUMNS } from "@/lib/ingest/tracked-event";

export type ColumnType = "text" | "id" | "time" | "count" | "percent" | "flag" | "amount" | "props";

const TRAITS = Object.fromEntries(TRAIT_COLUMNS.map((name) => [name, name === "city" ? "count" : "text"] as const));

/** The two files of a raw export, each a copy of the table of that name. The first column places a row in time. */
export const RAW_COLUMNS: Record<"events" | "visits", Record<string, ColumnType>> = {
  events: {
    timestamp: "time",
    visitor_id: "id",
    visit_id: "id",
    name: "text",
    hostname: "text",
    pathname: "text",
    props: "props",
    interactive: "flag",
    scroll_depth: "percent",
    engagement_time: "count",
    revenue_amount: "amount",
    revenue_currency: "text",
    original_revenue_amount: "amount",
    original_revenue_currency: "text",
    ...TRAITS,
  },
  visits: {
    start: "time",
    visitor_id: "id",
    visit_id: "id",
    duration: "count",
    pageviews: "count",
    events: "count",
    is_bounce: "flag",
    entry_page: "text",
    entry_page_hostname: "text",
    exit_page: "text",
    exit_page_hostname: "text",
    ...TRAITS,
  },
};

export type RawTable = keyof typeof RAW_COLUMNS;

export const RAW_TIME_COLUMNS: Record<RawTable, string> = { events: "timestamp", visits: "start" };
