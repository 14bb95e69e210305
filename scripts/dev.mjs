import path from "node:path";
import { pathToFileURL } from "node:url";
import { prepare } from "./prepare.mjs";
import { root } from "./steps.mjs";

await prepare({ pages: false });
const { build } = await import("esbuild");
const { SERVER_BUILD, TRACKER_BUILD } = await import("./bundle.mjs");
const entryPoints = {
  dev: "server/dev/run-dev.ts",
  standby: "server/dev/standby-main.ts",
  pages: "server/dev/pages-main.ts",
};
await build({ ...SERVER_BUILD, entryPoints, outdir: ".dev" });
const { runDev } = await import(pathToFileURL(path.join(root, ".dev/dev.js")).href);
await runDev({ server: SERVER_BUILD, tracker: TRACKER_BUILD });
