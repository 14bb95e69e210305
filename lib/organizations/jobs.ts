import { z } from "zod";
import { defineJob } from "@/lib/platform/jobs/define-job";

export const sweepOrganizationsJob = defineJob({
  name: "sweep-organizations",
  payload: z.object({}),
  schedule: "37 * * * *",
});

export const purgeOrganizationJob = defineJob({
  name: "purge-organization",
  payload: z.object({}),
  queue: "background",
});

export const deleteAccountJob = defineJob({
  name: "delete-account",
  payload: z.object({ userId: z.uuid() }),
  queue: "background",
});
