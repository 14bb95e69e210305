import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { createWebhook, deleteWebhook, listWebhooks, updateWebhook } from "./operations";

export const webhookRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/webhooks", operation: listWebhooks }),
  defineRoute({ method: "POST", path: "/api/v1/webhooks", operation: createWebhook, status: 201 }),
  defineRoute({ method: "PATCH", path: "/api/v1/webhooks/{id}", operation: updateWebhook }),
  defineRoute({ method: "DELETE", path: "/api/v1/webhooks/{id}", operation: deleteWebhook, status: 204 }),
];
