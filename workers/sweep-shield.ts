import { handleInstanceJob } from "@/lib/platform/jobs/handle-job";
import { sweepShieldJob } from "@/lib/shield/jobs";
import { sweepShield } from "@/lib/shield/system/sweeps";

export const sweepShieldHandler = handleInstanceJob(sweepShieldJob, sweepShield);
