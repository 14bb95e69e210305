import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { settings } from "@/lib/platform/config/settings";
import { readRuntime } from "@/server/supervisor/data-folder";
import { type Result, whole } from "./target";

// These read /proc, so they need Linux.

function read(pid: string, file: string): string {
  try {
    return readFileSync(`/proc/${pid}/${file}`, "utf8");
  } catch {
    return "";
  }
}

/** The fields of /proc/PID/stat from the third on. */
function statOf(pid: string): string[] {
  return read(pid, "stat").split(") ").at(-1)?.split(" ") ?? [];
}

function instancePids(): string[] {
  const known = Object.values(readRuntime(settings().DATA_DIR)?.pids ?? {}).map(String);
  return readdirSync("/proc").filter((pid) => known.includes(pid) || known.includes(statOf(pid)[1] ?? ""));
}

export function memoryMb(): number {
  const sizes = instancePids().map(
    (pid) => /^Pss:\s+(\d+)/m.exec(read(pid, "smaps_rollup"))?.[1] ?? /^VmRSS:\s+(\d+)/m.exec(read(pid, "status"))?.[1],
  );
  return sizes.reduce((sum, kilobytes) => sum + Number(kilobytes ?? 0), 0) / 1024;
}

function cpuTicks(): number {
  return instancePids()
    .flatMap((pid) => statOf(pid).slice(11, 15))
    .reduce((sum, ticks) => sum + Number(ticks), 0);
}

export async function benchIdle(): Promise<Result[]> {
  // Node collects the garbage of its start once, in its second quiet minute.
  await pause(150_000);
  const before = cpuTicks();
  await pause(60_000);
  const [percent, memory] = [(cpuTicks() - before) / 60, memoryMb()];
  return [
    { work: "idle memory, all processes", measured: `${whole(memory)} MB`, target: "under 700 MB", met: memory < 700 },
    { work: "idle processor", measured: `${percent.toFixed(1)}% of a core`, target: "under 2%", met: percent < 2 },
  ];
}
