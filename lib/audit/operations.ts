export { openAuditArchive } from "./archives";
export { exportAuditLog } from "./export-audit-log";
export { listAuditActions, listAuditEvents, listSecurityHistory } from "./list-audit-events";
export { recordCustomEvent } from "./record-custom-event";
export { setAuditRetention } from "./set-retention";
export { verifyAuditLog } from "./verify-audit-log";
