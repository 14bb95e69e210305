import { z } from "zod";
import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import {
  countCurrentVisitors,
  createSegment,
  deleteSegment,
  eraseEvents,
  getAggregate,
  getBreakdown,
  getTimeseries,
  listProperties,
  listSegments,
  queryFunnel,
  queryJourney,
  queryStats,
  updateSegment,
} from "./operations";

const dialect = "plausible-stats";

export const statsRoutes: Route[] = [
  defineRoute({ method: "POST", path: "/api/v2/query", operation: queryStats, dialect }),
  defineRoute({ method: "GET", path: "/api/v1/stats/aggregate", operation: getAggregate, dialect }),
  defineRoute({ method: "GET", path: "/api/v1/stats/timeseries", operation: getTimeseries, dialect }),
  defineRoute({ method: "GET", path: "/api/v1/stats/breakdown", operation: getBreakdown, dialect }),
  defineRoute({
    method: "GET",
    path: "/api/v1/stats/realtime/visitors",
    operation: countCurrentVisitors,
    dialect,
    answers: () => ({ 200: z.int() }),
    respond: ({ visitors }) => Response.json(visitors),
  }),

  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/segments", operation: listSegments }),
  defineRoute({ method: "POST", path: "/api/v1/sites/{domain}/segments", operation: createSegment, status: 201 }),
  defineRoute({ method: "PATCH", path: "/api/v1/sites/{domain}/segments/{id}", operation: updateSegment }),
  defineRoute({ method: "DELETE", path: "/api/v1/sites/{domain}/segments/{id}", operation: deleteSegment }),
  defineRoute({ method: "POST", path: "/api/v1/sites/{domain}/erase", operation: eraseEvents }),
  defineRoute({ method: "POST", path: "/api/v1/stats/funnel", operation: queryFunnel }),
  defineRoute({ method: "POST", path: "/api/v1/stats/journey", operation: queryJourney }),
  defineRoute({ method: "POST", path: "/api/v1/stats/properties", operation: listProperties }),
];
