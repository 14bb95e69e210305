import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";
import { expireEventsJob } from "@/lib/sites/jobs";
import { expireEvents } from "@/lib/sites/system/expire-events";

export const expireEventsHandler = handleInstanceJob(expireEventsJob, expireEvents);
