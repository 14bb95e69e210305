import { Command } from "commander";
import { describeSetAside, retrySetAside } from "@/lib/platform/inbox/set-aside";
import { jobsIn, retryFailedJobs } from "@/lib/platform/jobs/inspect-jobs";
import { withStores } from "../with-stores";

const MOST_SHOWN = 100;

export const jobsCommand: Command = new Command("jobs").description(
  "jobs that have failed for good, and events that were set aside",
);

jobsCommand
  .command("list", { isDefault: true })
  .description("list them, with why")
  .action(() =>
    withStores(async () => {
      const jobs = (await jobsIn("failed"))
        .slice(0, MOST_SHOWN)
        .map(({ id, name, failedReason }) => `${id}\t${name}\t${failedReason?.split("\n")[0]}`);
      console.log([...jobs, ...(await describeSetAside(MOST_SHOWN))].join("\n") || "Nothing has failed.");
    }),
  );

jobsCommand
  .command("retry [id-or-name]")
  .description("run one job, or all of one name, again; with neither, all jobs and all that was set aside")
  .action((chosen?: string) =>
    withStores(async () =>
      console.log(`Retrying ${(await retryFailedJobs(chosen)) + (chosen ? 0 : await retrySetAside())}.`),
    ),
  );
