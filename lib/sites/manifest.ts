import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { createSite } from "./create-site";
import { deleteCustomProperty, listCustomProperties, putCustomProperty } from "./custom-properties";
import { deleteSite } from "./delete-site";
import { addExclusion } from "./exclusions/add-exclusion";
import { listExclusions } from "./exclusions/list-exclusions";
import { removeExclusion } from "./exclusions/remove-exclusion";
import { deleteFunnel, listFunnels, saveFunnel } from "./funnels/manage-funnels";
import { getSite } from "./get-site";
import { deleteGoal } from "./goals/delete-goal";
import { listGoals } from "./goals/list-goals";
import { putGoal } from "./goals/put-goal";
import { updateGoal } from "./goals/update-goal";
import * as jobs from "./jobs";
import { listSites } from "./list-sites";
import { resetSite } from "./reset-site";
import { createSharedLink, getSharing, revokeSharedLink, setPublic } from "./shared-links/manage-sharing";
import { putSharedLink } from "./shared-links/put-shared-link";
import { updateSite } from "./update-site";

const dialect = "plausible-sites";

export const manifest: Manifest = {
  operations: [
    expose(listSites, { route: "GET /api/v1/sites", dialect, mcpTool: true }),
    expose(createSite, { route: "POST /api/v1/sites", dialect, mcpTool: true }),
    expose(getSite, { route: "GET /api/v1/sites/{domain}", dialect, mcpTool: true }),
    // Here `domain` is the body's field for the new name.
    expose(updateSite, { route: "PUT /api/v1/sites/{site_id}", dialect }),
    expose(deleteSite, { route: "DELETE /api/v1/sites/{domain}", dialect }),
    expose(listGoals, { route: "GET /api/v1/sites/goals", dialect, mcpTool: true }),
    expose(putGoal, { route: "PUT /api/v1/sites/goals", dialect, mcpTool: true }),
    expose(deleteGoal, { route: "DELETE /api/v1/sites/goals/{id}", dialect }),
    expose(listCustomProperties, { route: "GET /api/v1/sites/custom-props", dialect }),
    expose(putCustomProperty, { route: "PUT /api/v1/sites/custom-props", dialect }),
    expose(deleteCustomProperty, {
      route: "DELETE /api/v1/sites/custom-props/{property}",
      dialect,
      lastValueHasSlashes: true,
    }),
    expose(putSharedLink, { route: "PUT /api/v1/sites/shared-links", dialect }),
    expose(resetSite, { route: "POST /api/v1/sites/{domain}/reset" }),
    expose(listExclusions, { route: "GET /api/v1/sites/{domain}/exclusions" }),
    expose(addExclusion, { route: "POST /api/v1/sites/{domain}/exclusions", status: 201 }),
    expose(removeExclusion, { route: "DELETE /api/v1/sites/{domain}/exclusions/{id}" }),
    expose(updateGoal, { route: "PATCH /api/v1/sites/{domain}/goals/{id}" }),
    expose(listFunnels, { route: "GET /api/v1/sites/{domain}/funnels" }),
    expose(saveFunnel, { route: "PUT /api/v1/sites/{domain}/funnels" }),
    expose(deleteFunnel, { route: "DELETE /api/v1/sites/{domain}/funnels/{id}" }),
    expose(getSharing, { route: "GET /api/v1/sites/{domain}/sharing" }),
    expose(setPublic, { route: "PUT /api/v1/sites/{domain}/sharing" }),
    expose(createSharedLink, { route: "POST /api/v1/sites/{domain}/shared-links", status: 201 }),
    expose(revokeSharedLink, { route: "DELETE /api/v1/sites/{domain}/shared-links/{id}" }),
  ],
  auditActions,
  jobs,
};
