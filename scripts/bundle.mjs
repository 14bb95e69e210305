import { rmSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { root } from "./steps.mjs";

const SERVER_ENTRIES = {
  cli: "cli/main.ts",
  web: "server/web-main.ts",
  worker: "workers/main.ts",
  clickhouse: "server/embedded/clickhouse-main.ts",
};

const COMMON = { absWorkingDir: root, bundle: true, logLevel: "warning" };

export const SERVER_BUILD = {
  ...COMMON,
  platform: "node",
  format: "esm",
  packages: "external",
  sourcemap: true,
  sourcesContent: false,
};

export const TRACKER_BUILD = {
  ...COMMON,
  entryPoints: ["core", "full", "identity", "embed-host"].map((name) => `sdk/tracker/scripts/${name}.ts`),
  outdir: "dist/tracker",
  minify: true,
  target: "es2020",
};

export async function bundle() {
  rmSync(path.join(root, "dist"), { recursive: true, force: true });
  await Promise.all([
    build({
      ...SERVER_BUILD,
      entryPoints: SERVER_ENTRIES,
      outdir: "dist",
      splitting: true,
    }),
    build(TRACKER_BUILD),
  ]);
}

export async function bundleCommand(outdir) {
  rmSync(path.join(root, outdir), { recursive: true, force: true });
  await build({ ...SERVER_BUILD, entryPoints: { cli: SERVER_ENTRIES.cli }, outdir, splitting: true });
}
