import { sweepDeliveriesJob } from "@/lib/deliveries/jobs";
import { sweepDeliveries } from "@/lib/deliveries/system/sweep-deliveries";
import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";

export const sweepDeliveriesHandler = handleInstanceJob(sweepDeliveriesJob, sweepDeliveries);
