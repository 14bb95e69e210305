// Runs a Stats API conformance suite against a fresh instance on default settings.
import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { root } from "./steps.mjs";

const [folder, ...options] = process.argv.slice(2);
if (!folder) throw new Error("Usage: node scripts/check-conformance.mjs FOLDER [runner options]");

const probe = createServer().listen(0, "127.0.0.1");
await once(probe, "listening");
const { port } = probe.address();
probe.close();

const cli = path.join(root, "dist/cli.js");
const env = { PATH: process.env.PATH, PORT: port, DATA_DIR: mkdtempSync(path.join(tmpdir(), "gatehouse-check-")) };
const server = spawn(process.execPath, [cli, "start"], { env, stdio: ["ignore", "pipe", "inherit"] });
const exited = once(server, "exit");
try {
  await new Promise((resolve, reject) => {
    server.stdout.on("data", (chunk) => String(chunk).includes("is running") && resolve());
    exited.then(() => reject(new Error("Gatehouse did not start.")));
  });
  const account = ["--email", "check@example.com", "--password", crypto.randomUUID(), "--org", "Conformance"];
  const { api_key } = JSON.parse(execFileSync(process.execPath, [cli, "admin", "bootstrap", ...account], { env }));
  const target = ["--url", `http://127.0.0.1:${port}`, "--key", api_key, ...options];
  const runner = [path.join(folder, "run.mjs"), ...target, path.join(folder, "stats-cases.jsonl")];
  [process.exitCode] = await once(spawn(process.execPath, runner, { stdio: "inherit" }), "exit");
} finally {
  server.kill("SIGINT");
  await exited;
  rmSync(env.DATA_DIR, { recursive: true, force: true });
}
