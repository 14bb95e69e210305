// Runs a Stats API conformance suite against a fresh instance on default settings.
import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { withInstance } from "./fresh-instance.mjs";

const [folder, ...options] = process.argv.slice(2);
if (!folder) throw new Error("Usage: node scripts/check-conformance.mjs FOLDER [runner options]");

await withInstance(async ({ url, key }) => {
  const runner = [
    path.join(folder, "run.mjs"),
    "--url",
    url,
    "--key",
    key,
    ...options,
    path.join(folder, "stats-cases.jsonl"),
  ];
  [process.exitCode] = await once(spawn(process.execPath, runner, { stdio: "inherit" }), "exit");
});
