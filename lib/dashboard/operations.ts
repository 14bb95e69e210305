export { exportView } from "./export-view";
export { getDashboard } from "./get-dashboard";
