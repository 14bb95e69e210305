// npm runs this on every install in a clone. Only packing, and installing from a git URL, need the portable build.
import { rmSync } from "node:fs";
import path from "node:path";
import { buildPages, prepare } from "./prepare.mjs";
import { root } from "./steps.mjs";

const isGitInstall = Boolean(process.env._PACOTE_NO_PREPARE_);
if (isGitInstall || ["pack", "publish"].includes(process.env.npm_command)) {
  await prepare({ pages: false });
  console.error("Building the pages for the package (a few minutes)");
  // Turbopack's output holds symbolic links into node_modules, which do not survive packing.
  buildPages(["--webpack"], { GATEHOUSE_PACKAGING: "1" });
  rmSync(path.join(root, "packaged-pages/cache"), { recursive: true, force: true });
}
