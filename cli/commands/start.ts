import { Command, Option } from "commander";
import { settings } from "@/lib/platform/config/settings";
import { releaseMemoryWhenQuiet } from "@/lib/platform/process/release-memory";
import { surviveClosedOutput } from "@/lib/platform/process/run-child-process";
import { type AppProcess, Instance } from "@/server/supervisor/instance";
import { requireFreePort } from "@/server/supervisor/ports";
import { whenStopRequested } from "@/server/supervisor/signals";

async function start({ only }: { only?: AppProcess }): Promise<void> {
  process.title = "gatehouse supervisor";
  surviveClosedOutput();
  const { PORT, HOST, BASE_URL } = settings();
  if (only !== "worker") await requireFreePort(PORT, HOST);
  const stopRequested = whenStopRequested();

  const instance = new Instance(console.log);
  try {
    await instance.openStores({ join: only !== undefined });
    await instance.startApp(only ? [only] : ["web", "worker"]);
    console.log(only === "worker" ? "The Gatehouse worker is running" : `Gatehouse is running at ${BASE_URL}`);
    releaseMemoryWhenQuiet();
    await stopRequested;
    console.log("Stopping");
  } finally {
    await instance.stop();
  }
}

export const startCommand: Command = new Command("start")
  .description("run Gatehouse, with embedded stores unless DATABASE_URL and CLICKHOUSE_URL are set")
  .addOption(new Option("--only <process>", "run just one of the two").choices(["web", "worker"]))
  .action(start);
