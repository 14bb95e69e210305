import { spawnSync } from "node:child_process";
import { existsSync, readFileSync, readlinkSync, realpathSync, rmSync } from "node:fs";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";

/** A process id may have been reused since it was written down, so it is believed only if it still fits the cluster. */
function servesCluster(pid: number, cluster: string): boolean {
  if (process.platform !== "linux") {
    return spawnSync("ps", ["-o", "command=", "-p", String(pid)], { encoding: "utf8" }).stdout.includes(cluster);
  }
  try {
    return readFileSync(`/proc/${pid}/comm`, "utf8").trim() === "postgres" && worksIn(pid, cluster);
  } catch {
    return false;
  }
}

function worksIn(pid: number, cluster: string): boolean {
  try {
    return readlinkSync(`/proc/${pid}/cwd`) === realpathSync(cluster);
  } catch (error) {
    // In a container, root may not look into another user's process. The port on its command line then identifies it.
    if ((error as NodeJS.ErrnoException).code !== "EACCES") throw error;
    const port = readFileSync(path.join(cluster, "postmaster.pid"), "utf8").split("\n")[3];
    return readFileSync(`/proc/${pid}/cmdline`, "utf8").includes(`\0port=${port}\0`);
  }
}

/** Shuts down the PostgreSQL that a killed supervisor left running, and clears its lock file. */
export async function stopOrphan(cluster: string): Promise<void> {
  const lockFile = path.join(cluster, "postmaster.pid");
  if (!existsSync(lockFile)) return;
  const pid = Number.parseInt(readFileSync(lockFile, "utf8"), 10);
  if (servesCluster(pid, cluster)) process.kill(pid, "SIGINT");
  while (servesCluster(pid, cluster)) await pause(50);
  rmSync(lockFile, { force: true });
}
