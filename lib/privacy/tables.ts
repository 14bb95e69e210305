import { DERIVED, type Lifecycle, ofOrganization, ofSite, workingState } from "./lifecycle";
import { POSTGRES_TABLES } from "./postgres-tables";

export const CLICKHOUSE_TABLES: Record<string, Lifecycle> = {
  events: ofSite(
    "Pageviews and custom events, with page, properties, source, device and place. The visitor is a hash that changes daily; no address is stored.",
    { retention: "site", reset: true, forget: true },
  ),
  visits: ofSite("The same, summed up for each visit.", { retention: "site", reset: true, forget: true }),
  rollups: ofSite("Daily and monthly totals of a large site, by page, source, device and place.", {
    ...DERIVED,
    retention: "site",
    reset: true,
    forget: true,
  }),
  imported_totals: ofSite("Daily totals from other tools.", { retention: "site", reset: true }),
  import_scratch: ofSite("Rows of a running import.", { ...workingState("until the import ends"), reset: true }),
  hidden_visits: ofSite("Ids of erased visits.", workingState("until their rows are removed")),
  clicks: ofOrganization("Clicks on short links, with referrer, device and country.", {
    retention: "clicks",
    forget: true,
  }),
};

export const ALL_TABLES: Record<string, Lifecycle> = { ...POSTGRES_TABLES, ...CLICKHOUSE_TABLES };

export function isBackedUp(table: string): boolean {
  return ALL_TABLES[table]?.backedUp ?? true;
}
