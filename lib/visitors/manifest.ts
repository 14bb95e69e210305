import { expose, type Manifest } from "@/lib/platform/manifest";
import { batchAnswers } from "@/lib/platform/operations/batch";
import { reportAttribution } from "./attribution/report-attribution";
import * as auditActions from "./audit-actions";
import { recordServerEvent, recordServerEvents } from "./events/record-server-event";
import { exportVisitor } from "./export-visitor";
import { forgetVisitor } from "./forget-visitor";
import { getAttributionPath } from "./get-attribution-path";
import { getTimeline } from "./get-timeline";
import { getVisitor, getVisitorByExternalId } from "./get-visitor";
import * as jobs from "./jobs";
import { listVisitors } from "./list-visitors";
import { reportCohorts } from "./report-cohorts";
import { getSiteIdentity, setSiteIdentity } from "./site-identity";

export const manifest: Manifest = {
  operations: [
    expose(recordServerEvent, {
      route: "POST /api/v1/events",
      answers: (output) => ({ 200: output, 201: output }),
      respond: (recorded) => Response.json(recorded, { status: recorded.replayed ? 200 : 201 }),
    }),
    expose(recordServerEvents, { route: "POST /api/v1/events/batch", ...batchAnswers }),
    expose(listVisitors, { route: "GET /api/v1/visitors", mcpTool: true }),
    expose(getVisitorByExternalId, { route: "GET /api/v1/visitors/by-external-id/{external_id}" }),
    expose(getVisitor, { route: "GET /api/v1/visitors/{id}" }),
    expose(forgetVisitor, { route: "DELETE /api/v1/visitors/{id}", status: 204 }),
    expose(getTimeline, { route: "GET /api/v1/visitors/{id}/timeline", mcpTool: true }),
    expose(getAttributionPath, { route: "GET /api/v1/visitors/{id}/attribution", mcpTool: true }),
    expose(exportVisitor, { route: "GET /api/v1/visitors/{id}/export" }),
    expose(reportAttribution, { route: "GET /api/v1/attribution", mcpTool: true }),
    expose(reportCohorts, { route: "GET /api/v1/cohorts" }),
    expose(getSiteIdentity, { route: "GET /api/v1/sites/{domain}/identity" }),
    expose(setSiteIdentity, { route: "PUT /api/v1/sites/{domain}/identity" }),
  ],
  auditActions,
  jobs,
};
