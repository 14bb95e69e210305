import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import * as jobs from "./jobs";
import { listDeliveries } from "./list-deliveries";
import { retryDelivery } from "./retry-delivery";

export const manifest: Manifest = {
  operations: [
    expose(listDeliveries, { route: "GET /api/v1/deliveries" }),
    expose(retryDelivery, { route: "POST /api/v1/deliveries/{id}/retry", status: 204 }),
  ],
  auditActions,
  jobs,
};
