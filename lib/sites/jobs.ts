import { z } from "zod";
import { MINUTE } from "@/lib/platform/durations";
import { defineJob } from "@/lib/platform/jobs/define-job";

/** Clears up after a site has been reset or deleted. */
export const purgeSiteJob = defineJob({
  name: "purge-site",
  payload: z.object({ siteId: z.uuid() }),
  queue: "background",
  attempts: 12,
  backoffMs: MINUTE,
});
