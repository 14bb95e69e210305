import { spawn } from "node:child_process";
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

/** A real `gatehouse start` on a throwaway folder, whose stores this process has joined. */
export interface Target {
  url: string;
  key: string;
  call<Answer>(path: string, body?: object): Promise<Answer>;
  stop(): Promise<void>;
}

export async function startTarget(): Promise<Target> {
  const [PORT, DATA_DIR] = [String(await freePort()), mkdtempSync(`${tmpdir()}/gatehouse-bench-`)];
  const outside = Object.fromEntries(
    ["DATABASE_URL", "CLICKHOUSE_URL", "REDIS_URL", "SMTP_URL", "FILE_STORE_URL", "BASE_URL"].map((name) => [name, ""]),
  );
  Object.assign(process.env, outside, { PORT, DATA_DIR, LOG_LEVEL: "warn" });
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
  const { api_key } = await bootstrap({ email: "bench@example.com", password: randomSecret(), org: "Bench" });
  const url = `http://127.0.0.1:${PORT}`;
  return {
    url,
    key: api_key,
    async call(path, body) {
      const response = await fetch(url + path, {
        method: body ? "POST" : "GET",
        body: body instanceof FormData ? body : JSON.stringify(body),
        headers: { authorization: `Bearer ${api_key}` },
      });
      if (!response.ok) throw new Error(`${path} answered ${response.status}: ${await response.text()}`);
      return response.json();
    },
    async stop() {
      await joined.stop();
      server.kill("SIGINT");
      await once(server, "exit");
      rmSync(DATA_DIR, { recursive: true });
    },
  };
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
