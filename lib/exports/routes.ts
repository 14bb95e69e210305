import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { downloadExport } from "./manage-exports";
import {
  deleteExport,
  exportLinks,
  exportOrganization,
  exportSite,
  getExport,
  listExports,
  openExport,
} from "./operations";

export const exportRoutes: Route[] = [
  defineRoute({ method: "POST", path: "/api/v1/sites/{domain}/exports", operation: exportSite, status: 202 }),
  defineRoute({ method: "POST", path: "/api/v1/links/export", operation: exportLinks, status: 202 }),
  defineRoute({ method: "POST", path: "/api/v1/organization/export", operation: exportOrganization, status: 202 }),
  defineRoute({ method: "GET", path: "/api/v1/exports", operation: listExports }),
  defineRoute({ method: "GET", path: "/api/v1/exports/{id}", operation: getExport }),
  defineRoute({ method: "DELETE", path: "/api/v1/exports/{id}", operation: deleteExport }),
  defineRoute({
    method: "GET",
    path: "/api/v1/exports/{id}/download",
    operation: openExport,
    answers: () => ({ 200: ["application/zip", "text/csv"] }),
    respond: downloadExport,
  }),
];
