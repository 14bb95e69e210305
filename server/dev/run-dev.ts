import { once } from "node:events";
import { createServer } from "node:http";
import { parseArgs } from "node:util";
import type { BuildOptions } from "esbuild";
import { demoEnvironment } from "@/lib/demo/demo-environment";
import { openDemo } from "@/lib/demo/open-demo";
import { settings } from "@/lib/platform/config/settings";
import type { Stoppable } from "@/lib/platform/process/loop";
import { closeResources } from "@/lib/platform/process/per-process";
import { surviveClosedOutput } from "@/lib/platform/process/run-child-process";
import { Instance } from "../supervisor/instance";
import { freePort, requireFreePort } from "../supervisor/ports";
import { whenStopRequested } from "../supervisor/signals";
import { type DevProcess, devProcess } from "./dev-process";
import { forwardRequest, forwardUpgrade } from "./forward";
import { watchBuild } from "./watch-build";

// browser → proxy (this process) → web (restarted on a change) → pages (Next.js, with hot reload)

interface Builds {
  server: BuildOptions;
  tracker: BuildOptions;
}

const WORKER_NICENESS = 15;

const FLAGS = {
  port: { type: "string", default: "3200" },
  "data-dir": { type: "string", default: "./data-dev" },
} as const;

/** Requests wait here while the web process restarts, so that the browser never meets a closed port. */
async function startProxy(web: DevProcess, webPort: number, pagesPort: number): Promise<Stoppable> {
  const server = createServer(async (request, response) => {
    await web.settled();
    forwardRequest(request, response, webPort);
  });
  server.on("upgrade", (request, socket) => forwardUpgrade(request, socket, pagesPort));
  await once(server.listen(settings().PORT, settings().HOST), "listening");
  return {
    async stop(): Promise<void> {
      server.close().closeAllConnections();
    },
  };
}

async function startApp(builds: Builds, parts: Stoppable[]): Promise<void> {
  const webPort = await freePort();
  const pagesPort = await freePort();
  const shared = { BASE_URL: settings().BASE_URL, PAGES_PORT: String(pagesPort) };
  const web = devProcess("web", { ...shared, HOST: "127.0.0.1", PORT: String(webPort) });
  // When all three reload at once, someone is waiting for the other two.
  const worker = devProcess("worker", shared, WORKER_NICENESS);
  const pages = devProcess("pages", shared);
  parts.push(worker, web, pages);

  async function restartWeb(): Promise<void> {
    await web.restart();
    console.log("Restarted web");
  }
  async function restartWorker(): Promise<void> {
    await worker.restart();
    console.log("Restarted worker");
  }
  const bundleOf = (name: string, source: string): BuildOptions => ({
    ...builds.server,
    entryPoints: { [name]: source },
    outdir: ".dev",
  });
  parts.push(await watchBuild(builds.tracker, restartWeb));
  parts.push(await watchBuild(bundleOf("web", "server/dev/web-main.ts"), restartWeb));
  parts.push(await watchBuild(bundleOf("worker", "workers/main.ts"), restartWorker));
  await Promise.all([web.restart(), worker.restart(), pages.restart()]);
  parts.push(await startProxy(web, webPort, pagesPort));
}

export async function runDev(builds: Builds): Promise<void> {
  process.title = "gatehouse dev";
  surviveClosedOutput();
  const { values: flags } = parseArgs({ options: FLAGS });
  Object.assign(process.env, demoEnvironment(flags.port, flags["data-dir"]));
  await closeResources();
  await requireFreePort(settings().PORT, settings().HOST);
  const stopRequested = whenStopRequested();

  const instance = new Instance(console.log);
  const parts: Stoppable[] = [instance];
  try {
    await instance.openStores({ join: false });
    await startApp(builds, parts);
    console.log("Generating sample data");
    const { url, email, password } = await openDemo();
    console.log(`\nGatehouse is running at ${url}\n  Email     ${email}\n  Password  ${password}`);
    console.log(`Changes to the code show by themselves. To start afresh, delete ${flags["data-dir"]}.`);
    await stopRequested;
  } finally {
    for (const part of parts.reverse()) await part.stop();
  }
}
