import { execFile, spawn } from "node:child_process";
import { once } from "node:events";
import { rmSync } from "node:fs";
import { promisify } from "node:util";
import { vi } from "vitest";
import { projectPath } from "@/lib/platform/process/project-path";
import { readRuntime } from "@/server/supervisor/data-folder";
import { testEnvironment } from "./environment";
import { client } from "./http";

const CLI = projectPath("dist/cli.js");

export const PASSWORD = "plum kettle orbit sandal";

/** Runs a `gatehouse` command to its end. A failure is a result, not an exception. */
export function runCli(args, environment) {
  return promisify(execFile)(process.execPath, [CLI, ...args], { env: { ...process.env, ...environment } }).then(
    (output) => ({ code: 0, ...output }),
    ({ code, stdout, stderr }) => ({ code, stdout, stderr }),
  );
}

/** A real `gatehouse start` with its own port and data folder. It needs `npm run build` first. */
export async function startInstance(settings = {}, args = []) {
  return launch(await testEnvironment(settings), ["start", ...args]);
}

/** A real `gatehouse demo`, with the address and the password that it printed. */
export async function startDemo() {
  const environment = await testEnvironment();
  const demo = await launch(environment, ["demo", "--port", environment.PORT, "--data-dir", environment.DATA_DIR]);
  const [, email, password] = /Email +(\S+)\s+Password +(\S+)/.exec(demo.output());
  return { ...demo, email, password };
}

async function launch(environment, args) {
  const url = `http://localhost:${environment.PORT}`;
  const child = spawn(process.execPath, [CLI, ...args], { env: { ...process.env, ...environment } });
  const exited = once(child, "exit");
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));
  await vi.waitUntil(() => child.exitCode !== null || output.includes("is running"), { timeout: 100_000 });
  if (child.exitCode !== null) throw new Error(`Gatehouse did not start:\n${output}`);

  const cli = (...command) => runCli(command, environment);
  async function stop(signal = "SIGINT") {
    child.kill(signal);
    return (await exited)[0];
  }
  return {
    url,
    environment,
    cli,
    stop,
    output: () => output,
    pids: () => readRuntime(environment.DATA_DIR).pids,
    async bootstrap(org = "Acme") {
      const email = `${crypto.randomUUID()}@example.com`;
      const { stdout, stderr } = await cli(
        "admin",
        "bootstrap",
        "--email",
        email,
        "--password",
        PASSWORD,
        "--org",
        org,
      );
      if (!stdout) throw new Error(stderr);
      const created = JSON.parse(stdout);
      return { ...created, email, api: client(created.api_key, url) };
    },
    async destroy() {
      await stop();
      rmSync(environment.DATA_DIR, { recursive: true, force: true });
    },
  };
}
