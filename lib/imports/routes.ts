import { defineRoute, type Route, type RouteRequest } from "@/lib/platform/http/define-route";
import {
  cancelImport,
  deleteImport,
  getImport,
  importGa4,
  importLinks,
  importSiteFiles,
  listImports,
  previewLinks,
} from "./operations";
import { uploadOf } from "./read/receive-upload";

async function readInput({ request, params }: RouteRequest): Promise<unknown> {
  return { ...params, ...uploadOf(request) };
}

export const importRoutes: Route[] = [
  defineRoute({
    method: "POST",
    path: "/api/v1/sites/{domain}/imports",
    operation: importSiteFiles,
    status: 202,
    readInput,
  }),
  defineRoute({ method: "POST", path: "/api/v1/sites/{domain}/imports/ga4", operation: importGa4, status: 202 }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/imports", operation: listImports }),
  defineRoute({ method: "POST", path: "/api/v1/links/import", operation: importLinks, status: 202, readInput }),
  defineRoute({ method: "POST", path: "/api/v1/links/import/preview", operation: previewLinks, readInput }),
  defineRoute({ method: "GET", path: "/api/v1/imports", operation: listImports }),
  defineRoute({ method: "GET", path: "/api/v1/imports/{id}", operation: getImport }),
  defineRoute({ method: "POST", path: "/api/v1/imports/{id}/cancel", operation: cancelImport }),
  defineRoute({ method: "DELETE", path: "/api/v1/imports/{id}", operation: deleteImport }),
];
