import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { createSite, getSite, listSites } from "./operations";

const dialect = "plausible-sites";

export const siteRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/sites", operation: listSites, dialect }),
  defineRoute({ method: "POST", path: "/api/v1/sites", operation: createSite, dialect }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}", operation: getSite, dialect }),
];
