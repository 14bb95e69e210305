import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { perProcess } from "./per-process";

function findRoot(folder: string): string {
  if (existsSync(path.join(folder, "prisma/clickhouse"))) return folder;
  const parent = path.dirname(folder);
  if (parent === folder) throw new Error("Cannot find the Gatehouse installation folder.");
  return findRoot(parent);
}

/** A page's own bundle does not know where it lies, so it gets the answer that the server found on starting. */
const projectRoot = perProcess("project root", () => findRoot(path.dirname(fileURLToPath(import.meta.url))));

/** A path inside the installation, whether this code runs from source or from a bundle. */
export function projectPath(...segments: string[]): string {
  return path.join(/* turbopackIgnore: true */ projectRoot(), ...segments);
}
