import { eventsTopic } from "@/lib/ingest/cross-tenant/events-topic";
import { clicksTopic } from "@/lib/links/cross-tenant/clicks-topic";
import { SECOND } from "@/lib/platform/durations";
import { startDrain } from "@/lib/platform/inbox/start-drain";
import type { JobHandler } from "@/lib/platform/jobs/handle-job";
import { HEARTBEAT_INTERVAL, recordWorkerHeartbeat } from "@/lib/platform/monitoring/health";
import { publishWorkerLatencies } from "@/lib/platform/monitoring/worker-latencies";
import { type Stoppable, startChore } from "@/lib/platform/process/loop";
import { identitiesTopic } from "@/lib/visitors/cross-tenant/identities-topic";
import { relayAuditEntries } from "@/lib/webhooks/cross-tenant/relay-audit";
import * as handlersBySubject from "./handlers";
import { runJobs } from "./run-jobs";

export const ALL_HANDLERS: JobHandler[] = Object.values(handlersBySubject).flat();

export async function startWorker(handlers: JobHandler[] = ALL_HANDLERS): Promise<Stoppable> {
  const jobParts = await runJobs(handlers);
  await recordWorkerHeartbeat();
  const parts = [
    ...jobParts,
    startDrain([clicksTopic, eventsTopic, identitiesTopic]),
    startChore("relaying audit entries", 5 * SECOND, relayAuditEntries),
    startChore("the heartbeat", HEARTBEAT_INTERVAL, recordWorkerHeartbeat),
    startChore("publishing latencies", 15 * SECOND, publishWorkerLatencies),
  ];
  return {
    async stop(): Promise<void> {
      await Promise.all(parts.map((part) => part.stop()));
    },
  };
}
