import { messageOf } from "../errors";
import { log } from "../monitoring/log";
import type { Stoppable } from "./loop";
import { closeResources } from "./per-process";
import { releaseMemoryWhenQuiet } from "./release-memory";

export const READY_MESSAGE = "ready";
const STOP_DEADLINE_MS = 20_000;

/** Writing to a closed terminal or pipe would otherwise crash the process in the middle of its shutdown. */
export function surviveClosedOutput(): void {
  for (const stream of [process.stdout, process.stderr]) stream.on("error", () => {});
}

/** Starts, tells the supervisor that it is ready, and shuts down on a signal or when the supervisor is gone. */
export async function runChildProcess(name: string, start: () => Promise<Stoppable>): Promise<void> {
  process.title = `gatehouse ${name}`;
  const stopRequested = new Promise((resolve) => {
    for (const event of ["SIGINT", "SIGTERM", "disconnect"]) process.on(event, resolve);
    if (process.send && !process.connected) resolve(null);
  }).then(() => setTimeout(() => process.exit(1), STOP_DEADLINE_MS));
  surviveClosedOutput();
  process.on("uncaughtException", (error) => {
    log().error({ err: error }, `${name} crashed`);
    process.exit(1);
  });

  try {
    const running = await start();
    if (process.connected) process.send?.(READY_MESSAGE);
    releaseMemoryWhenQuiet();
    await stopRequested;
    await running.stop();
    await closeResources();
    process.exit(0);
  } catch (error) {
    console.error(`${name}: ${messageOf(error)}`);
    process.exit(1);
  }
}
