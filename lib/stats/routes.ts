import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { queryStats } from "./query-stats";

export const statsRoutes: Route[] = [
  defineRoute({ method: "POST", path: "/api/v2/query", operation: queryStats, dialect: "plausible-stats" }),
];
