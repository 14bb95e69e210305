import { spawn } from "node:child_process";
import { randomUUID } from "node:crypto";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { bootstrap } from "@/lib/organizations/cross-tenant/bootstrap";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { closeResources } from "@/lib/platform/process/per-process";
import { projectPath } from "@/lib/platform/process/project-path";
import { Instance } from "@/server/supervisor/instance";
import { freePort } from "@/server/supervisor/ports";

export interface Result {
  work: string;
  measured: string;
  target: string;
  met: boolean;
}

export interface Tenant {
  id: string;
  key: string;
  call<Answer>(path: string, body?: object, method?: string): Promise<Answer>;
}

/** A real `gatehouse start`, whose stores this process has joined, and its first organization. */
export interface Target extends Tenant {
  url: string;
  addTenant(): Promise<Tenant>;
  stop(): Promise<void>;
}

export function callerWith(url: string, key: string): Tenant["call"] {
  return async (path, body, method = body ? "POST" : "GET") => {
    const response = await fetch(url + path, {
      method,
      body: body instanceof FormData ? body : JSON.stringify(body),
      headers: { authorization: `Bearer ${key}` },
    });
    if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
    return response.json();
  };
}

/** Its folder is thrown away, unless `BENCH_DATA_DIR` names one, where the large sites are then made only once. */
export async function startTarget(): Promise<Target> {
  const kept = process.env.BENCH_DATA_DIR;
  const [PORT, DATA_DIR] = [String(await freePort()), kept ?? mkdtempSync(`${tmpdir()}/gatehouse-bench-`)];
  const outside = Object.fromEntries(
    ["DATABASE_URL", "CLICKHOUSE_URL", "REDIS_URL", "SMTP_URL", "FILE_STORE_URL", "BASE_URL"].map((name) => [name, ""]),
  );
  const limits = { API_RATE_LIMIT: "1000000", WEBHOOK_ALLOWED_RANGES: "127.0.0.1" };
  Object.assign(process.env, outside, limits, { PORT, DATA_DIR, LOG_LEVEL: "warn" });
  await closeResources();
  const server = spawn(process.execPath, [projectPath("dist/cli.js"), "start"], {
    stdio: ["ignore", "pipe", "inherit"],
  });
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (chunk) => String(chunk).includes("is running") && resolve(null));
    server.on("exit", () => reject(new Error("Gatehouse did not start.")));
  });
  const joined = new Instance(() => {});
  await joined.openStores({ join: true });
  const url = `http://127.0.0.1:${PORT}`;

  async function addTenant(): Promise<Tenant> {
    const name = `bench-${randomUUID().slice(0, 8)}`;
    const made = await bootstrap({ email: `${name}@example.com`, password: randomSecret(), org: name });
    return { id: made.organization_id, key: made.api_key, call: callerWith(url, made.api_key) };
  }
  async function stop(): Promise<void> {
    await joined.stop();
    server.kill("SIGINT");
    await once(server, "exit");
    if (!kept) rmSync(DATA_DIR, { recursive: true });
  }
  return { url, ...(await addTenant()), addTenant, stop };
}

/** A site name that no earlier run on the same folder has used. */
export function newDomain(): string {
  return `site-${randomUUID().slice(0, 8)}.example`;
}

export function whole(value: number): string {
  return Math.round(value).toLocaleString("en");
}

/** The median of several runs, after one that warms the caches of the operating system. */
export async function medianMs(work: () => Promise<unknown>, runs: number = 3): Promise<number> {
  const times: number[] = [];
  for (let run = 0; run <= runs; run++) {
    const started = performance.now();
    await work();
    if (run > 0) times.push(performance.now() - started);
  }
  return times.sort((a, b) => a - b)[runs >> 1] ?? 0;
}
