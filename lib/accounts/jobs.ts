import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

/** The address and its requester's origin are encrypted. */
export const mailSignInLinkJob = defineJob({
  name: "mail-sign-in-link",
  payload: z.object({ purpose: z.enum(["reset_password", "magic_link"]), sealed: z.string() }),
});

export const sweepAccountsJob = defineJob({ name: "sweep-accounts", payload: z.object({}), schedule: "7 * * * *" });
