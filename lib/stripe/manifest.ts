import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { connectStripe, disconnectStripe, getStripeEndpoint } from "./manage-endpoint";

export const manifest: Manifest = {
  operations: [
    expose(getStripeEndpoint, { route: "GET /api/v1/stripe" }),
    expose(connectStripe, { route: "PUT /api/v1/stripe" }),
    expose(disconnectStripe, { route: "DELETE /api/v1/stripe", status: 204 }),
  ],
  auditActions,
};
