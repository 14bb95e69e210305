import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, readdirSync, readFileSync, rmSync, statSync, writeFileSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

export const root = fileURLToPath(new URL("..", import.meta.url));

function filesUnder(relative) {
  const full = path.join(root, relative);
  if (!existsSync(full)) return [];
  if (!statSync(full).isDirectory()) return [relative];
  const children = readdirSync(full).filter((name) => name !== "node_modules" && name !== "dist");
  return children.sort().flatMap((name) => filesUnder(path.join(relative, name)));
}

function fingerprint(inputs) {
  const hash = createHash("sha1").update(`${process.platform} ${process.arch}`);
  for (const file of inputs.flatMap(filesUnder)) hash.update(file).update(readFileSync(path.join(root, file)));
  return hash.digest("hex");
}

export function isCurrent({ inputs, stamp }) {
  const stampFile = path.join(root, stamp);
  return existsSync(stampFile) && readFileSync(stampFile, "utf8") === fingerprint(inputs);
}

/** Runs a step unless its inputs are as they were when it last finished. The stamp lives inside the step's output. */
export async function unlessCurrent({ title, inputs, stamp }, step) {
  const stampFile = path.join(root, stamp);
  if (isCurrent({ inputs, stamp })) return;
  console.error(title);
  rmSync(stampFile, { force: true });
  const built = fingerprint(inputs);
  await step();
  mkdirSync(path.dirname(stampFile), { recursive: true });
  writeFileSync(stampFile, built);
}

/** A command's output is shown only if it fails. */
export function run(command, args, environment = {}) {
  const env = { ...process.env, ...environment };
  const { status, stdout, stderr, error } = spawnSync(command, args, {
    cwd: root,
    env,
    encoding: "utf8",
    maxBuffer: 2 ** 26,
  });
  if (status === 0) return;
  console.error(error?.message ?? stdout + stderr);
  throw new Error(`"${[command, ...args].join(" ")}" failed.`);
}
