import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { listSubscriptions, subscribe, unsubscribe } from "./operations";

export const reportRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/subscriptions", operation: listSubscriptions }),
  defineRoute({ method: "PUT", path: "/api/v1/sites/{domain}/subscriptions", operation: subscribe }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/{domain}/subscriptions/{id}", operation: unsubscribe }),
];
