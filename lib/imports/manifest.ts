import { z } from "zod";
import { jsonSchemaOf } from "@/lib/platform/http/json-schema";
import type { Route } from "@/lib/platform/http/route";
import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import * as jobs from "./jobs";
import { linkArguments } from "./links/link-columns";
import { previewLinks } from "./links/preview-links";
import { cancelImport, deleteImport, getImport, listImports } from "./manage-imports";
import { readOptions } from "./read/open-tables";
import { uploadOf } from "./read/receive-upload";
import { importGa4, importLinks, importSiteFiles } from "./start-import";

/** The part of a route that takes files, with the form fields that go with them. */
function takingUpload(fields: z.ZodObject): Pick<Route, "readInput" | "rawBody"> {
  const file = z.array(z.string().meta({ format: "binary" })).min(1);
  const schema = jsonSchemaOf(fields.extend({ file }), "input");
  return {
    rawBody: { field: "upload", contentType: "multipart/form-data", schema },
    readInput: async ({ request, params }) => ({ ...params, upload: uploadOf(request) }),
  };
}

const takingLinks = takingUpload(linkArguments.extend(readOptions.shape));

export const manifest: Manifest = {
  operations: [
    expose(importSiteFiles, {
      route: "POST /api/v1/sites/{domain}/imports",
      status: 202,
      ...takingUpload(readOptions),
    }),
    expose(importGa4, { route: "POST /api/v1/sites/{domain}/imports/ga4", status: 202 }),
    expose(listImports, { route: ["GET /api/v1/sites/{domain}/imports", "GET /api/v1/imports"] }),
    expose(importLinks, { route: "POST /api/v1/links/import", status: 202, ...takingLinks }),
    expose(previewLinks, { route: "POST /api/v1/links/import/preview", ...takingLinks }),
    expose(getImport, { route: "GET /api/v1/imports/{id}" }),
    expose(cancelImport, { route: "POST /api/v1/imports/{id}/cancel" }),
    expose(deleteImport, { route: "DELETE /api/v1/imports/{id}" }),
  ],
  auditActions,
  jobs,
};
