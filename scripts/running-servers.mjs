import { spawnSync } from "node:child_process";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { parseEnv } from "node:util";
import { root } from "./steps.mjs";

const MARKS = path.join(root, ".running");

const readIfThere = (file) => (existsSync(file) ? readFileSync(file, "utf8") : "");

/** A mark outlives a server that was killed, and its process id may since have gone to another program. */
function isServer(pid) {
  const title = existsSync("/proc/self")
    ? readIfThere(`/proc/${pid}/cmdline`)
    : spawnSync("ps", ["-p", String(pid), "-o", "args="], { encoding: "utf8" }).stdout;
  return /^gatehouse (supervisor|demo)/.test(title ?? "");
}

/** Notes that this process runs from the clone's build, until it exits. */
export function markAsRunning() {
  const mark = path.join(MARKS, String(process.pid));
  try {
    mkdirSync(MARKS, { recursive: true });
    writeFileSync(mark, "");
    process.on("exit", () => rmSync(mark, { force: true }));
  } catch {
    // A clone that cannot be written to cannot be rebuilt either.
  }
}

/** The first release left no mark, so the data folder is asked as well. */
export function isServerRunning() {
  const dataDir = process.env.DATA_DIR || parseEnv(readIfThere(".env")).DATA_DIR || "data";
  const runtime = JSON.parse(readIfThere(path.join(dataDir, "runtime.json")) || "{}");
  const marked = existsSync(MARKS) ? readdirSync(MARKS) : [];
  return [...marked, runtime.pids?.supervisor].some((pid) => pid && isServer(pid));
}
