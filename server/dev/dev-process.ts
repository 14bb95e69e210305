import { type ChildProcess, fork } from "node:child_process";
import { once } from "node:events";
import { getPriority, setPriority } from "node:os";
import { createInterface } from "node:readline";
import { prettyFactory } from "pino-pretty";
import type { Stoppable } from "@/lib/platform/process/loop";
import { projectPath } from "@/lib/platform/process/project-path";

export interface DevProcess extends Stoppable {
  restart(): Promise<void>;
  /** Resolves once no restart is under way. */
  settled(): Promise<void>;
}

const readable = prettyFactory({ ignore: "process", messageFormat: "{process}: {msg}", translateTime: "SYS:HH:MM:ss" });

async function end(child: ChildProcess | undefined): Promise<void> {
  if (child?.kill()) await once(child, "exit");
}

/** Runs one of the bundles in `.dev`. If it crashes, it stays down until the next `restart`. */
export function devProcess(name: string, environment: Record<string, string>, niceness: number = 0): DevProcess {
  let running: ChildProcess | undefined;
  let standby: ChildProcess | undefined;
  let lastChange: Promise<void> = Promise.resolve();

  function forkStandby(): ChildProcess {
    const child = fork(projectPath(".dev/standby.js"), [projectPath(".dev", `${name}.js`)], {
      detached: true,
      env: { ...process.env, NODE_ENV: "development", NEXT_TELEMETRY_DISABLED: "1", ...environment },
      stdio: ["ignore", "pipe", "inherit", "ipc"],
    });
    if (child.pid && niceness > 0) setPriority(child.pid, Math.max(niceness, getPriority()));
    if (child.stdout) createInterface(child.stdout).on("line", (line) => process.stdout.write(readable(line)));
    return child;
  }

  async function restart(): Promise<void> {
    await end(running);
    running = standby?.connected ? standby : forkStandby();
    running.send("start");
    await Promise.race([once(running, "message"), once(running, "exit")]);
    standby = forkStandby();
  }

  async function stop(): Promise<void> {
    await Promise.all([end(running), end(standby)]);
  }

  function afterLastChange(change: () => Promise<void>): Promise<void> {
    lastChange = lastChange.then(change);
    return lastChange;
  }

  return {
    restart: () => afterLastChange(restart),
    stop: () => afterLastChange(stop),
    async settled(): Promise<void> {
      let awaited: Promise<void> | undefined;
      while (awaited !== lastChange) {
        awaited = lastChange;
        await awaited;
      }
    },
  };
}
