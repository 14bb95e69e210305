// Some benchmarks run an operation in this process, so package.json gives it the young generation that web has.
import path from "node:path";
import { pathToFileURL } from "node:url";
import { unreachableOutside } from "./outside-stand-in.mjs";
import { prepare } from "./prepare.mjs";
import { root } from "./steps.mjs";

await prepare({ pages: true });
const { build } = await import("esbuild");
const outfile = path.join(root, "node_modules/.cache/gatehouse-bench.mjs");
await build({
  absWorkingDir: root,
  entryPoints: ["bench/main.ts"],
  outfile,
  bundle: true,
  platform: "node",
  format: "esm",
  packages: "external",
});
Object.assign(process.env, await unreachableOutside());
await import(pathToFileURL(outfile).href);
