import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { listDeliveries, retryDelivery } from "./operations";

export const deliveryRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/deliveries", operation: listDeliveries }),
  defineRoute({ method: "POST", path: "/api/v1/deliveries/{id}/retry", operation: retryDelivery, status: 204 }),
];
