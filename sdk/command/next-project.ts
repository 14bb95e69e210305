import { existsSync } from "node:fs";
import { createRequire } from "node:module";
import path from "node:path";

/** The Next.js app in a folder. Paths are relative to that folder. */
export interface NextProject {
  root: string;
  /** "src/" or "". */
  source: string;
  extension: "ts" | "js";
  majorVersion: number;
  require: NodeJS.Require;
  /** The first of these stems that exists under any script extension. */
  find(...stems: string[]): string | undefined;
}

export function openProject(root: string = process.cwd()): NextProject {
  const require = createRequire(path.join(root, "package.json"));
  const has = (file: string): boolean => existsSync(path.join(root, file));
  const source = ["", "src/"].find((folder) => has(`${folder}app`) || has(`${folder}pages`));
  if (source === undefined || !has("package.json")) throw new Error("There is no Next.js app in this folder.");
  try {
    require.resolve("next/package.json");
  } catch {
    throw new Error("Next.js is not installed here. Install the app's dependencies first.");
  }
  return {
    root,
    source,
    require,
    extension: has("tsconfig.json") ? "ts" : "js",
    majorVersion: Number.parseInt(require("next/package.json").version, 10),
    find: (...stems) =>
      stems.flatMap((stem) => ["tsx", "ts", "jsx", "js", "mjs"].map((extension) => `${stem}.${extension}`)).find(has),
  };
}
