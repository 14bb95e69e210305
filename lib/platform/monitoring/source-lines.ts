import { readFileSync } from "node:fs";
import { SourceMap } from "node:module";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { LRUCache } from "lru-cache";

// Node's --enable-source-maps would keep the maps of every dependency in memory for as long as the process lives.
// Here a map is read only when an error is logged.

const FRAME_POSITION = /((?:file:\/\/)?\/[^\n]*?\.js):(\d+):(\d+)/g;

const maps = new LRUCache<string, SourceMap | false>({ max: 10 });

function sourceMapOf(file: string): SourceMap | false {
  let map = maps.get(file);
  if (map !== undefined) return map;
  try {
    map = new SourceMap(JSON.parse(readFileSync(`${file}.map`, "utf8")));
  } catch {
    map = false;
  }
  maps.set(file, map);
  return map;
}

function sourcePosition(bundled: string, location: string, line: string, column: string): string {
  if (location.includes("/node_modules/") && !location.includes("/node_modules/gatehouse/")) return bundled;
  const file = location.startsWith("file:") ? fileURLToPath(location) : location;
  const map = sourceMapOf(file);
  if (!map) return bundled;
  const entry = map.findEntry(Number(line) - 1, Number(column) - 1);
  if (!("originalLine" in entry) || !entry.originalSource) return bundled;
  const source = path.resolve(path.dirname(file), decodeURIComponent(entry.originalSource));
  return `${source}:${entry.originalLine + 1}:${entry.originalColumn + 1}`;
}

/** A stack trace whose positions in bundles are replaced by positions in the source files. */
export function withSourceLines(stack: string): string {
  return stack.replace(/^\s+at .*$/gm, (frame) => frame.replace(FRAME_POSITION, sourcePosition));
}
