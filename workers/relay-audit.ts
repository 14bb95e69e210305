import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";
import { relayAuditJob } from "@/lib/webhooks/jobs";
import { relayAuditEntries } from "@/lib/webhooks/system/relay-audit";

export const relayAuditHandler = handleInstanceJob(relayAuditJob, relayAuditEntries);
