import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import {
  addExclusion,
  createSite,
  deleteGoal,
  deleteSite,
  getSite,
  listExclusions,
  listGoals,
  listSites,
  putGoal,
  putSharedLink,
  removeExclusion,
  resetSite,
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
];
