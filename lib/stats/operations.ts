export { queryStats } from "./query-stats";
