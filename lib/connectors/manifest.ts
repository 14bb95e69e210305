import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { deleteConnection } from "./delete-connection";
import { listConnectors } from "./list-connectors";
import { saveConnection } from "./save-connection";

export const manifest: Manifest = {
  operations: [
    expose(listConnectors, { route: "GET /api/v1/connectors" }),
    expose(saveConnection, { route: "PUT /api/v1/connectors/{name}", status: 204 }),
    expose(deleteConnection, { route: "DELETE /api/v1/connectors/{name}", status: 204 }),
  ],
  auditActions,
};
