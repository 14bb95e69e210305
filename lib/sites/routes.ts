import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import {
  addExclusion,
  createSharedLink,
  createSite,
  deleteFunnel,
  deleteGoal,
  deleteSite,
  getSharing,
  getSite,
  listExclusions,
  listFunnels,
  listGoals,
  listSites,
  putGoal,
  putSharedLink,
  removeExclusion,
  resetSite,
  revokeSharedLink,
  saveFunnel,
  setPublic,
  updateGoal,
  updateSite,
} from "./operations";

const dialect = "plausible-sites";

export const siteRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/sites", operation: listSites, dialect }),
  defineRoute({ method: "POST", path: "/api/v1/sites", operation: createSite, dialect }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}", operation: getSite, dialect }),
  // Here `domain` is the body's field for the new name.
  defineRoute({ method: "PUT", path: "/api/v1/sites/{site_id}", operation: updateSite, dialect }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/{domain}", operation: deleteSite, dialect }),
  defineRoute({ method: "GET", path: "/api/v1/sites/goals", operation: listGoals, dialect }),
  defineRoute({ method: "PUT", path: "/api/v1/sites/goals", operation: putGoal, dialect }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/goals/{id}", operation: deleteGoal, dialect }),
  defineRoute({ method: "PUT", path: "/api/v1/sites/shared-links", operation: putSharedLink, dialect }),

  defineRoute({ method: "POST", path: "/api/v1/sites/{domain}/reset", operation: resetSite }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/exclusions", operation: listExclusions }),
  defineRoute({ method: "POST", path: "/api/v1/sites/{domain}/exclusions", operation: addExclusion, status: 201 }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/{domain}/exclusions/{id}", operation: removeExclusion }),
  defineRoute({ method: "PATCH", path: "/api/v1/sites/{domain}/goals/{id}", operation: updateGoal }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/funnels", operation: listFunnels }),
  defineRoute({ method: "PUT", path: "/api/v1/sites/{domain}/funnels", operation: saveFunnel }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/{domain}/funnels/{id}", operation: deleteFunnel }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/sharing", operation: getSharing }),
  defineRoute({ method: "PUT", path: "/api/v1/sites/{domain}/sharing", operation: setPublic }),
  defineRoute({
    method: "POST",
    path: "/api/v1/sites/{domain}/shared-links",
    operation: createSharedLink,
    status: 201,
  }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/{domain}/shared-links/{id}", operation: revokeSharedLink }),
];
