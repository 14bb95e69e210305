import { z } from "zod";
import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { eraseEvents } from "./erase/erase-events";
import { countCurrentVisitors } from "./legacy/count-current-visitors";
import { getAggregate } from "./legacy/get-aggregate";
import { getBreakdown } from "./legacy/get-breakdown";
import { getTimeseries } from "./legacy/get-timeseries";
import { listProperties } from "./list-properties";
import { listTrends } from "./list-trends";
import { queryFunnel } from "./paths/query-funnel";
import { queryJourney } from "./paths/query-journey";
import { queryDashboard } from "./query-dashboard";
import { queryStats } from "./query-stats";
import { createSegment } from "./segments/create-segment";
import { deleteSegment } from "./segments/delete-segment";
import { listSegments } from "./segments/list-segments";
import { updateSegment } from "./segments/update-segment";
import { suggestGoals } from "./suggest-goals";

const dialect = "plausible-stats";

export const manifest: Manifest = {
  operations: [
    expose(queryStats, { route: "POST /api/v2/query", dialect, mcpTool: true }),
    expose(getAggregate, { route: "GET /api/v1/stats/aggregate", dialect }),
    expose(getTimeseries, { route: "GET /api/v1/stats/timeseries", dialect }),
    expose(getBreakdown, { route: "GET /api/v1/stats/breakdown", dialect }),
    expose(countCurrentVisitors, {
      route: "GET /api/v1/stats/realtime/visitors",
      dialect,
      answers: () => ({ 200: z.int() }),
      respond: ({ visitors }) => Response.json(visitors),
      mcpTool: true,
    }),
    expose(listSegments, { route: "GET /api/v1/sites/{domain}/segments", mcpTool: true }),
    expose(createSegment, { route: "POST /api/v1/sites/{domain}/segments", status: 201 }),
    expose(updateSegment, { route: "PATCH /api/v1/sites/{domain}/segments/{id}" }),
    expose(deleteSegment, { route: "DELETE /api/v1/sites/{domain}/segments/{id}" }),
    expose(eraseEvents, { route: "POST /api/v1/sites/{domain}/erase" }),
    expose(queryFunnel, { route: "POST /api/v1/stats/funnel" }),
    expose(queryJourney, { route: "POST /api/v1/stats/journey" }),
    expose(listProperties, { route: "POST /api/v1/stats/properties" }),
    expose(suggestGoals, { route: "GET /api/v1/sites/{domain}/goal-suggestions" }),
    expose(queryDashboard),
    expose(listTrends),
  ],
  auditActions,
};
