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

export async function bundle() {
  rmSync(path.join(root, "dist"), { recursive: true, force: true });
  const common = { absWorkingDir: root, bundle: true, logLevel: "warning" };
  await Promise.all([
    build({
      ...common,
      entryPoints: SERVER_ENTRIES,
      outdir: "dist",
      platform: "node",
      format: "esm",
      packages: "external",
      splitting: true,
    }),
    build({
      ...common,
      entryPoints: ["core", "full", "identity"].map((name) => `sdk/tracker/scripts/${name}.ts`),
      outdir: "dist/tracker",
      minify: true,
      target: "es2020",
    }),
  ]);
}
