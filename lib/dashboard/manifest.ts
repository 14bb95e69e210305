import { expose, type Manifest } from "@/lib/platform/manifest";
import { exportView } from "./export-view";
import { getAllSitesDashboard, getDashboard } from "./get-dashboard";

export const manifest: Manifest = {
  operations: [expose(exportView), expose(getDashboard), expose(getAllSitesDashboard)],
};
