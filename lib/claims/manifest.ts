import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import * as jobs from "./jobs";
import { createClaim, listClaims, withdrawClaim } from "./manage-claims";

export const manifest: Manifest = {
  operations: [
    expose(createClaim, { route: "POST /api/v1/domain-claims", status: 201 }),
    expose(listClaims, { route: "GET /api/v1/domain-claims" }),
    expose(withdrawClaim, { route: "DELETE /api/v1/domain-claims/{id}", status: 204 }),
  ],
  auditActions: { domainClaimed: auditActions.domainClaimed, claimSettled: auditActions.claimSettled },
  jobs,
};
