import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { listAuditEvents } from "./list-audit-events";

export const auditRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/audit-events", operation: listAuditEvents }),
];
