import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import * as jobs from "./jobs";
import { deleteExport, downloadExport, getExport, listExports, openExport } from "./manage-exports";
import { exportLinks, exportOrganization, exportSite } from "./start-export";

export const manifest: Manifest = {
  operations: [
    expose(exportSite, { route: "POST /api/v1/sites/{domain}/exports", status: 202 }),
    expose(exportLinks, { route: "POST /api/v1/links/export", status: 202 }),
    expose(exportOrganization, { route: "POST /api/v1/organization/export", status: 202 }),
    expose(listExports, { route: "GET /api/v1/exports" }),
    expose(getExport, { route: "GET /api/v1/exports/{id}" }),
    expose(deleteExport, { route: "DELETE /api/v1/exports/{id}" }),
    expose(openExport, {
      route: "GET /api/v1/exports/{id}/download",
      answers: () => ({ 200: ["application/zip", "text/csv"] }),
      respond: downloadExport,
    }),
  ],
  auditActions,
  jobs,
};
