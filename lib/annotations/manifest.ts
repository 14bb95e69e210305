import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { listLoggedChanges } from "./list-logged-changes";
import {
  createAnnotation,
  deleteAnnotation,
  getAnnotation,
  listAnnotations,
  updateAnnotation,
} from "./manage-annotations";

export const manifest: Manifest = {
  operations: [
    expose(listAnnotations, { route: "GET /api/v1/sites/{domain}/annotations" }),
    expose(createAnnotation, { route: "POST /api/v1/sites/{domain}/annotations", status: 201 }),
    expose(listLoggedChanges, { route: "GET /api/v1/sites/{domain}/annotations/logged" }),
    expose(getAnnotation, { route: "GET /api/v1/sites/{domain}/annotations/{id}" }),
    expose(updateAnnotation, {
      route: ["PATCH /api/v1/sites/{domain}/annotations/{id}", "PUT /api/v1/sites/{domain}/annotations/{id}"],
    }),
    expose(deleteAnnotation, { route: "DELETE /api/v1/sites/{domain}/annotations/{id}" }),
  ],
  auditActions,
};
