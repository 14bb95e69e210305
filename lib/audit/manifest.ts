import { expose, type Manifest } from "@/lib/platform/manifest";
import { downloadAuditArchive, openAuditArchive } from "./archives";
import * as auditActions from "./audit-actions";
import { downloadAuditExport, exportAuditLog } from "./export-audit-log";
import * as jobs from "./jobs";
import { listAuditActors, listAuditNames, listLastEntrances } from "./list-actors";
import { listAuditActions, listAuditEvents, listSecurityHistory } from "./list-audit-events";
import { recordCustomEvent } from "./record-custom-event";
import { setAuditRetention } from "./set-retention";
import { verifyAuditLog } from "./verify-audit-log";

export const manifest: Manifest = {
  operations: [
    expose(listAuditEvents, { route: "GET /api/v1/audit-events", mcpTool: true }),
    expose(recordCustomEvent, { route: "POST /api/v1/audit-events", status: 201 }),
    expose(listAuditActions, { route: "GET /api/v1/audit-events/actions" }),
    expose(listAuditActors, { route: "GET /api/v1/audit-events/actors" }),
    expose(verifyAuditLog, { route: ["GET /api/v1/audit-events/verify", "POST /api/v1/audit-events/verify"] }),
    expose(exportAuditLog, {
      route: "GET /api/v1/audit-events/export",
      answers: () => ({ 200: ["text/csv", "application/x-ndjson"] }),
      respond: (authorized, { caller }) => downloadAuditExport(caller, authorized),
    }),
    expose(openAuditArchive, {
      route: "GET /api/v1/audit-events/archives/{first}",
      answers: () => ({ 200: "application/x-ndjson" }),
      respond: (archive, { caller }) => downloadAuditArchive(caller, archive),
    }),
    expose(listAuditNames),
    expose(listLastEntrances),
    expose(listSecurityHistory),
    expose(setAuditRetention),
  ],
  auditActions,
  jobs,
};
