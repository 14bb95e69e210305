import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { batchAnswers } from "@/lib/platform/operations/batch";
import * as visitors from "./operations";

export const visitorRoutes: Route[] = [
  defineRoute({
    method: "POST",
    path: "/api/v1/events",
    operation: visitors.recordServerEvent,
    answers: (output) => ({ 200: output, 201: output }),
    respond: (recorded) => Response.json(recorded, { status: recorded.replayed ? 200 : 201 }),
  }),
  defineRoute({
    method: "POST",
    path: "/api/v1/events/batch",
    operation: visitors.recordServerEvents,
    ...batchAnswers,
  }),
  defineRoute({ method: "GET", path: "/api/v1/visitors", operation: visitors.listVisitors }),
  defineRoute({
    method: "GET",
    path: "/api/v1/visitors/by-external-id/{external_id}",
    operation: visitors.getVisitorByExternalId,
  }),
  defineRoute({ method: "GET", path: "/api/v1/visitors/{id}", operation: visitors.getVisitor }),
  defineRoute({ method: "DELETE", path: "/api/v1/visitors/{id}", operation: visitors.forgetVisitor, status: 204 }),
  defineRoute({ method: "GET", path: "/api/v1/visitors/{id}/timeline", operation: visitors.getTimeline }),
  defineRoute({ method: "GET", path: "/api/v1/visitors/{id}/attribution", operation: visitors.getAttributionPath }),
  defineRoute({ method: "GET", path: "/api/v1/visitors/{id}/export", operation: visitors.exportVisitor }),
  defineRoute({ method: "GET", path: "/api/v1/attribution", operation: visitors.reportAttribution }),
  defineRoute({ method: "GET", path: "/api/v1/cohorts", operation: visitors.reportCohorts }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/identity", operation: visitors.getSiteIdentity }),
  defineRoute({ method: "PUT", path: "/api/v1/sites/{domain}/identity", operation: visitors.setSiteIdentity }),
];
