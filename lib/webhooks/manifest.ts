import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { createWebhook } from "./create-webhook";
import { deleteWebhook } from "./delete-webhook";
import { listWebhooks } from "./list-webhooks";
import { updateWebhook } from "./update-webhook";

export const manifest: Manifest = {
  operations: [
    expose(listWebhooks, { route: "GET /api/v1/webhooks" }),
    expose(createWebhook, { route: "POST /api/v1/webhooks", status: 201 }),
    expose(updateWebhook, { route: "PATCH /api/v1/webhooks/{id}" }),
    expose(deleteWebhook, { route: "DELETE /api/v1/webhooks/{id}", status: 204 }),
  ],
  auditActions,
};
