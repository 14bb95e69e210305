import { execFile } from "node:child_process";
import { mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { promisify } from "node:util";
import { onTestFinished } from "vitest";

export const SDK_COMMAND = path.resolve("sdk/dist/package/command/main.js");

/** A customer's project. It lies inside this one, so that it finds Next.js and React without a registry. */
export function createProject(files) {
  mkdirSync("test-results", { recursive: true });
  const root = path.resolve(mkdtempSync("test-results/app-"));
  onTestFinished(() => rmSync(root, { recursive: true, force: true }));
  for (const [name, content] of Object.entries({ "package.json": '{\n  "name": "shop"\n}\n', ...files })) {
    mkdirSync(path.dirname(path.join(root, name)), { recursive: true });
    writeFileSync(path.join(root, name), content);
  }
  const read = (name) => readFileSync(path.join(root, name), "utf8");
  const run = (command, args, env) =>
    promisify(execFile)(command, args, { cwd: root, env: { ...process.env, ...env } }).then(
      ({ stdout }) => stdout,
      ({ stdout, stderr }) => Promise.reject(new Error(stdout + stderr)),
    );
  return {
    root,
    read,
    run,
    sdk: (...args) => run(process.execPath, [SDK_COMMAND, ...args]),
    snapshot: () =>
      Object.fromEntries(
        readdirSync(root, { recursive: true })
          .filter((name) => /\.\w+$/.test(name) && !name.startsWith("node_modules"))
          .map((name) => [name, read(name)]),
      ),
  };
}
