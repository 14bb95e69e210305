import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { acceptTransfer, dropTransfer, listTransfers, offerTransfer } from "./manage-transfers";

export const manifest: Manifest = {
  operations: [
    expose(listTransfers, { route: "GET /api/v1/site-transfers" }),
    expose(offerTransfer, { route: "POST /api/v1/site-transfers", status: 201 }),
    expose(acceptTransfer, { route: "POST /api/v1/site-transfers/{id}/accept" }),
    expose(dropTransfer, { route: "DELETE /api/v1/site-transfers/{id}", status: 204 }),
  ],
  auditActions,
};
