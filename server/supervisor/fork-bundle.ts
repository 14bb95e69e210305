import { fork } from "node:child_process";
import { projectPath } from "@/lib/platform/process/project-path";
import { READY_MESSAGE } from "@/lib/platform/process/run-child-process";
import type { Launched } from "./supervise";

/** By default glibc keeps what each thread has freed, which is about 90 MB in web and worker after their start. */
const ALLOCATOR_SETTINGS = {
  MALLOC_ARENA_MAX: "2",
  MALLOC_TRIM_THRESHOLD_: String(2 ** 20),
  MALLOC_MMAP_THRESHOLD_: String(2 ** 20),
};

/** Detached, so that Ctrl-C reaches the supervisor alone, which then stops its children in order. */
export function forkBundle(name: "web" | "worker" | "clickhouse", environment: Record<string, string> = {}): Launched {
  const child = fork(projectPath("dist", `${name}.js`), {
    detached: true,
    // A batch of events outlives the default young generation, and promoting it doubles the cost of collecting it.
    execArgv: ["--max-semi-space-size=64"],
    env: {
      ...ALLOCATOR_SETTINGS,
      ...process.env,
      NODE_ENV: "production",
      NEXT_TELEMETRY_DISABLED: "1",
      ...environment,
    },
    stdio: ["ignore", "inherit", "inherit", "ipc"],
  });
  const ready = new Promise<void>((resolve) =>
    child.on("message", (message) => message === READY_MESSAGE && resolve()),
  );
  return { child, ready };
}
