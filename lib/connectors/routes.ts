import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { deleteConnection, listConnectors, saveConnection } from "./operations";

export const connectorRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/connectors", operation: listConnectors }),
  defineRoute({ method: "PUT", path: "/api/v1/connectors/{name}", operation: saveConnection, status: 204 }),
  defineRoute({ method: "DELETE", path: "/api/v1/connectors/{name}", operation: deleteConnection, status: 204 }),
];
