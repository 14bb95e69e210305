import { z } from "zod";
import { defineJob } from "../jobs/define-job";

/** The message is encrypted, because its links are credentials. Twelve attempts span about six hours. */
export const deliverMailJob = defineJob({
  name: "deliver-mail",
  payload: z.object({ id: z.uuid(), sealed: z.string() }),
  attempts: 12,
  backoffMs: 10_000,
});
