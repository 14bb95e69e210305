import { Command } from "commander";
import { demoEnvironment } from "@/lib/demo/demo-environment";
import { openDemo } from "@/lib/demo/open-demo";
import { settings } from "@/lib/platform/config/settings";
import { SECOND } from "@/lib/platform/durations";
import { messageOf } from "@/lib/platform/errors";
import { closeResources } from "@/lib/platform/process/per-process";
import { surviveClosedOutput } from "@/lib/platform/process/run-child-process";
import { Instance } from "@/server/supervisor/instance";
import { requireFreePort } from "@/server/supervisor/ports";
import { whenStopRequested } from "@/server/supervisor/signals";

async function demo({ port, dataDir }: { port: string; dataDir: string }): Promise<void> {
  process.title = "gatehouse demo";
  surviveClosedOutput();
  Object.assign(process.env, demoEnvironment(port, dataDir));
  await closeResources();
  await requireFreePort(settings().PORT, settings().HOST);
  const stopRequested = whenStopRequested();
  const pause = (): Promise<false> => new Promise((resolve) => setTimeout(resolve, 10 * SECOND, false).unref());

  const instance = new Instance(console.log);
  try {
    await instance.openStores({ join: false });
    await instance.startApp(["web", "worker"]);
    console.log("Generating sample data");
    const { url, email, password, catchUp } = await openDemo();
    console.log(`\nThe demo is running at ${url}\n  Email     ${email}\n  Password  ${password}`);
    console.log(`All of it is generated sample data. To start afresh, delete ${dataDir}.`);
    while (!(await Promise.race([stopRequested, pause()])))
      await catchUp().catch((error) => console.error(messageOf(error)));
    console.log("Stopping");
  } finally {
    await instance.stop();
  }
}

export const demoCommand: Command = new Command("demo")
  .description("run a separate instance that is filled with generated sample data")
  .option("--port <port>", "the port to listen on", "3100")
  .option("--data-dir <folder>", "where the demo keeps its data", "./data-demo")
  .action(demo);
