import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

/** Brings one Cloudflare zone into line with its sites' bans. */
export const banIpJob = defineJob({
  name: "ban-ip",
  payload: z.object({ zoneId: z.uuid() }),
  queue: "outbound",
  // While Cloudflare is down every one of them waits, and webhooks need the rest of the queue.
  maxUnderWay: 16,
});

export const syncDueZonesJob = defineJob({
  name: "sync-due-zones",
  payload: z.object({}),
  schedule: "* * * * *",
  attempts: 1,
});

export const sweepShieldJob = defineJob({
  name: "sweep-shield",
  payload: z.object({}),
  queue: "background",
  schedule: "35 * * * *",
});

export const eraseBannedVisitsJob = defineJob({
  name: "erase-banned-visits",
  payload: z.object({ siteId: z.uuid(), since: z.number(), visitorIds: z.array(z.string()) }),
  queue: "background",
});

export const queuePageLoadsJob = defineJob({
  name: "queue-page-loads",
  payload: z.object({}),
  schedule: "*/5 * * * *",
  attempts: 1,
});

export const comparePageLoadsJob = defineJob({
  name: "compare-page-loads",
  payload: z.object({ siteId: z.uuid() }),
  queue: "background",
});
