import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { mkdtempSync, rmSync } from "node:fs";
import { createServer } from "node:net";
import { tmpdir } from "node:os";
import path from "node:path";
import { unreachableOutside } from "./outside-stand-in.mjs";
import { root } from "./steps.mjs";

/** Runs work against a new instance with one organization, and removes the instance afterwards. */
export async function withInstance(work, { cli = path.join(root, "dist/cli.js"), settings } = {}) {
  const probe = createServer().listen(0, "127.0.0.1");
  await once(probe, "listening");
  const { port } = probe.address();
  probe.close();

  const DATA_DIR = mkdtempSync(path.join(tmpdir(), "gatehouse-check-"));
  const env = { PATH: process.env.PATH, PORT: port, DATA_DIR, ...(await unreachableOutside()), ...settings };
  const options = { cwd: DATA_DIR, env };
  const server = spawn(process.execPath, [cli, "start"], { ...options, stdio: ["ignore", "pipe", "inherit"] });
  const exited = once(server, "exit");
  try {
    await new Promise((resolve, reject) => {
      server.stdout.on("data", (chunk) => String(chunk).includes("is running") && resolve());
      exited.then(() => reject(new Error("Gatehouse did not start.")));
    });
    const account = { email: "check@example.com", password: crypto.randomUUID() };
    const bootstrap = [
      "admin",
      "bootstrap",
      "--email",
      account.email,
      "--password",
      account.password,
      "--org",
      "Check",
    ];
    const { api_key: key } = JSON.parse(execFileSync(process.execPath, [cli, ...bootstrap], options));
    return await work({ url: `http://127.0.0.1:${port}`, key, account });
  } finally {
    server.kill("SIGINT");
    await exited;
    rmSync(DATA_DIR, { recursive: true, force: true });
  }
}
