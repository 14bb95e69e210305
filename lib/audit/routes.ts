import { defineRoute, type Route } from "@/lib/platform/http/define-route";
import { downloadAuditArchive, openAuditArchive } from "./archives";
import { downloadAuditExport, exportAuditLog } from "./export-audit-log";
import { listAuditActions, listAuditEvents, recordCustomEvent, verifyAuditLog } from "./operations";

export const auditRoutes: Route[] = [
  defineRoute({ method: "GET", path: "/api/v1/audit-events", operation: listAuditEvents }),
  defineRoute({ method: "POST", path: "/api/v1/audit-events", operation: recordCustomEvent, status: 201 }),
  defineRoute({ method: "GET", path: "/api/v1/audit-events/actions", operation: listAuditActions }),
  defineRoute({ method: "GET", path: "/api/v1/audit-events/verify", operation: verifyAuditLog }),
  defineRoute({ method: "POST", path: "/api/v1/audit-events/verify", operation: verifyAuditLog }),
  defineRoute({
    method: "GET",
    path: "/api/v1/audit-events/export",
    operation: exportAuditLog,
    answers: () => ({ 200: ["text/csv", "application/x-ndjson"] }),
    respond: (authorized, { caller }) => downloadAuditExport(caller, authorized),
  }),
  defineRoute({
    method: "GET",
    path: "/api/v1/audit-events/archives/{first}",
    operation: openAuditArchive,
    answers: () => ({ 200: "application/x-ndjson" }),
    respond: (archive, { caller }) => downloadAuditArchive(caller, archive),
  }),
];
