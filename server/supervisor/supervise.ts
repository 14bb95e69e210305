import type { ChildProcess } from "node:child_process";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { log } from "@/lib/platform/monitoring/log";
import { type Stoppable, startLoop } from "@/lib/platform/process/loop";

export interface Launched {
  child: ChildProcess;
  ready: Promise<void>;
}

interface ChildSpec {
  name: string;
  launch(): Launched | Promise<Launched>;
  /** How often the first start is tried. Later restarts go on for ever. */
  tries?: number;
  stopSignal?: NodeJS.Signals;
}

export interface Supervised extends Stoppable {
  name: string;
  pid(): number | undefined;
  /** Calls back whenever a replacement has started. */
  onRestart(listener: () => void): void;
}

const KILL_AFTER_MS = 30_000;

/** Resolves once the child is ready, and from then on restarts it whenever it dies. */
export async function supervise({ name, launch, tries = 1, stopSignal = "SIGTERM" }: ChildSpec): Promise<Supervised> {
  let child: ChildProcess | undefined;
  let exited: Promise<unknown> = Promise.resolve();
  let stopping = false;
  const restartListeners: (() => void)[] = [];

  async function start(): Promise<void> {
    const launched = await launch();
    child = launched.child;
    exited = once(child, "exit");
    if (stopping) child.kill(stopSignal);
    const isReady = await Promise.race([launched.ready.then(() => true), exited.then(() => false)]);
    if (!isReady && !stopping) throw new Error(`The ${name} process stopped while starting; its output is above.`);
  }

  for (let attempt = 1; ; attempt++) {
    try {
      await start();
      break;
    } catch (error) {
      if (attempt >= tries) throw error;
      await pause(250 * attempt);
    }
  }

  const restarting = startLoop(`restarting ${name}`, 100, async () => {
    await exited.catch(() => {});
    if (stopping) return false;
    log().warn({ code: child?.exitCode, signal: child?.signalCode }, `${name} stopped and is being restarted`);
    await start();
    for (const listener of restartListeners) listener();
    return false;
  });

  return {
    name,
    pid: () => child?.pid,
    onRestart(listener): void {
      restartListeners.push(listener);
    },
    async stop(): Promise<void> {
      stopping = true;
      const deadline = setTimeout(() => child?.kill("SIGKILL"), KILL_AFTER_MS);
      child?.kill(stopSignal);
      await restarting.stop();
      await exited;
      clearTimeout(deadline);
    },
  };
}
