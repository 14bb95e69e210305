import { expose, type Manifest } from "@/lib/platform/manifest";
import { exportView } from "./export-view";
import { getAllSitesDashboard, getDashboard, getOrganizationZone } from "./get-dashboard";

export const manifest: Manifest = {
  operations: [expose(exportView), expose(getDashboard), expose(getAllSitesDashboard), expose(getOrganizationZone)],
};
