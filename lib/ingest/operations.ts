export { backfillEvents } from "./backfill/backfill-events";
export { listDrops } from "./list-drops";
