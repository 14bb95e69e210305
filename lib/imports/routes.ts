import { z } from "zod";
import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { jsonSchemaOf } from "@/lib/platform/json-schema";
import { linkArguments } from "./links/link-columns";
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
import { readOptions } from "./read/open-tables";
import { uploadOf } from "./read/receive-upload";

/** The part of a route that takes files, with the form fields that go with them. */
function takingUpload(fields: z.ZodObject): Pick<Route, "readInput" | "rawBody"> {
  const file = z.array(z.string().meta({ format: "binary" })).min(1);
  const schema = jsonSchemaOf(fields.extend({ file }), "input");
  return {
    rawBody: { field: "upload", contentType: "multipart/form-data", schema },
    readInput: async ({ request, params }) => ({ ...params, upload: uploadOf(request) }),
  };
}

const OF_SITE = "/api/v1/sites/{domain}/imports";
const takingLinks = takingUpload(linkArguments.extend(readOptions.shape));

export const importRoutes: Route[] = [
  defineRoute({ method: "POST", path: OF_SITE, operation: importSiteFiles, status: 202, ...takingUpload(readOptions) }),
  defineRoute({ method: "POST", path: `${OF_SITE}/ga4`, operation: importGa4, status: 202 }),
  defineRoute({ method: "GET", path: OF_SITE, operation: listImports }),
  defineRoute({ method: "POST", path: "/api/v1/links/import", operation: importLinks, status: 202, ...takingLinks }),
  defineRoute({ method: "POST", path: "/api/v1/links/import/preview", operation: previewLinks, ...takingLinks }),
  defineRoute({ method: "GET", path: "/api/v1/imports", operation: listImports }),
  defineRoute({ method: "GET", path: "/api/v1/imports/{id}", operation: getImport }),
  defineRoute({ method: "POST", path: "/api/v1/imports/{id}/cancel", operation: cancelImport }),
  defineRoute({ method: "DELETE", path: "/api/v1/imports/{id}", operation: deleteImport }),
];
