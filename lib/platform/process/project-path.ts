import { existsSync } from "node:fs";
import path from "node:path";
import { fileURLToPath } from "node:url";

function findRoot(folder: string): string {
  if (existsSync(path.join(folder, "prisma/clickhouse"))) return folder;
  const parent = path.dirname(folder);
  if (parent === folder) throw new Error("Cannot find the Gatehouse installation folder.");
  return findRoot(parent);
}

/** A path inside the installation, whether this code runs from source or from a bundle. Not for use in pages. */
export function projectPath(...segments: string[]): string {
  return path.join(findRoot(path.dirname(fileURLToPath(import.meta.url))), ...segments);
}
