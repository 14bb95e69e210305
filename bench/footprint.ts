import { readdirSync, readFileSync } from "node:fs";
import { setTimeout as pause } from "node:timers/promises";
import { settings } from "@/lib/platform/config/settings";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { readRuntime } from "@/server/supervisor/data-folder";
import { addManySites } from "./many-sites";
import { openDashboard } from "./open-dashboard";
import { type Result, type Target, whole } from "./target";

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

interface Resident {
  /** In kilobytes, with each page divided among the processes that share it. */
  proportional: number;
  whole: number;
}

/** What a process has in memory, by the file that is mapped. Memory that belongs to no file is under "". */
function residentByFile(pid: string): Map<string, Resident> {
  const files = new Map<string, Resident>();
  for (const mapping of read(pid, "smaps").split(/^(?=[\da-f]+-[\da-f]+ )/m)) {
    const kilobytes = (field: string): number =>
      Number(new RegExp(`^${field}:\\s+(\\d+)`, "m").exec(mapping)?.[1] ?? 0);
    const file = /^[^/\n]*(\/.*)/.exec(mapping)?.[1] ?? "";
    const before = files.get(file) ?? { proportional: 0, whole: 0 };
    files.set(file, {
      proportional: before.proportional + kilobytes("Pss"),
      whole: before.whole + kilobytes("Rss") - kilobytes("Anonymous"),
    });
  }
  return files;
}

/**
 * The proportional size reads low when other programs on the machine, this one included, use the same `node` or the same
 * libraries. Here a file counts for at least as much as any one of the instance's processes holds of it.
 */
function memoryAloneMb(): number {
  const processes = instancePids().map(residentByFile);
  let kilobytes = 0;
  for (const file of new Set(processes.flatMap((files) => [...files.keys()]))) {
    const sizes = processes.flatMap((files) => files.get(file) ?? []);
    const shares = sizes.reduce((sum, { proportional }) => sum + proportional, 0);
    kilobytes += Math.max(shares, ...sizes.map(({ whole }) => whole));
  }
  return kilobytes / 1024;
}

function cpuTicks(): number {
  return instancePids()
    .flatMap((pid) => statOf(pid).slice(11, 15))
    .reduce((sum, ticks) => sum + Number(ticks), 0);
}

/** Periodic jobs take some memory for a while, so a single reading depends on when it is taken. */
const IDLE_SECONDS = 300;
const SAMPLE_EVERY_SECONDS = 10;

export async function benchIdle({ url }: Target): Promise<Result[]> {
  await openDashboard(url);
  // Long enough for connections to be closed and for memory to be given back.
  await pause(120_000);
  const before = cpuTicks();
  const sizes: number[] = [];
  for (let waited = 0; waited < IDLE_SECONDS; waited += SAMPLE_EVERY_SECONDS) {
    await pause(SAMPLE_EVERY_SECONDS * 1000);
    sizes.push(memoryAloneMb());
  }
  const percent = (cpuTicks() - before) / IDLE_SECONDS;
  const memory = sizes.reduce((sum, size) => sum + size) / sizes.length;
  return [
    {
      work: "idle memory after a dashboard",
      measured: `${whole(memory)} MB on average, ${whole(Math.max(...sizes))} MB at most`,
      target: "under 500 MB",
      met: memory < 500,
    },
    { work: "idle processor", measured: `${percent.toFixed(1)}% of a core`, target: "under 2%", met: percent < 2 },
  ];
}

const REPORT_KINDS = ["weekly", "monthly", "spike", "drop"] as const;

/** Long enough to take in every sweep that runs more often than hourly. */
const IDLE_SITES_SECONDS = Number(process.env.BENCH_SECONDS ?? 900);

export async function benchIdleSites(): Promise<Result[]> {
  const db = crossTenantDatabase();
  const sites = await addManySites(10_000, 365);
  const owned = sites.map(({ id: siteId, organizationId }) => ({ siteId, organizationId }));
  await db.shield.createMany({ data: owned.map((owner) => ({ ...owner, mode: "enforce" })) });
  const lastPeriod = new Date().toISOString().slice(0, 10);
  for (const kind of REPORT_KINDS) {
    // A site without traffic has had its drop alert long ago.
    const state = { kind, lastPeriod, threshold: 10, isFiring: kind === "drop", email: "owner@example.com" };
    await db.subscription.createMany({ data: owned.map((owner) => ({ ...owner, ...state, token: randomSecret() })) });
  }
  await pause(20_000);
  const before = cpuTicks();
  await pause(IDLE_SITES_SECONDS * 1000);
  const percent = (cpuTicks() - before) / IDLE_SITES_SECONDS;
  const work = "10,000 idle sites with reports, alerts, retention and shields";
  return [{ work, measured: `${percent.toFixed(1)}% of a core`, target: "under 5%", met: percent < 5 }];
}
