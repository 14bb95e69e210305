// Checks the directions that imports may point in, and who may use the clients that see every tenant.
import { execFileSync } from "node:child_process";
import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { root } from "./steps.mjs";

const TOP = ["lib/catalogue", "subject", "lib/platform"];
const MAY_IMPORT = {
  app: TOP,
  workers: TOP,
  server: [...TOP, "workers"],
  cli: [...TOP, "server"],
  "lib/catalogue": ["subject", "lib/platform"],
  subject: ["subject", "lib/platform"],
  "lib/platform": [],
  sdk: [],
};
const SEES_EVERY_TENANT = ["lib/platform/stores/cross-tenant-database", "lib/platform/stores/clickhouse"];
const MAY_SEE_EVERY_TENANT = /^lib\/(platform|[\w-]+\/cross-tenant)\//;

function unitOf(file) {
  const [top, subject] = file.split("/");
  return top === "lib" ? `lib/${subject}` : top;
}

function layerOf(unit) {
  return unit.startsWith("lib/") && !(unit in MAY_IMPORT) ? "subject" : unit;
}

function importsOf(file) {
  const source = readFileSync(path.join(root, file), "utf8");
  return [...source.matchAll(/(?:from|import)\s*\(?"((?:@\/|\.)[^"]+)"/g)].map(([, specifier]) =>
    specifier.startsWith("@/") ? specifier.slice(2) : path.posix.join(path.posix.dirname(file), specifier),
  );
}

function findCycle(edges, unit, trail = []) {
  if (trail.includes(unit)) return [...trail.slice(trail.indexOf(unit)), unit];
  for (const next of edges.get(unit) ?? []) {
    const cycle = findCycle(edges, next, [...trail, unit]);
    if (cycle) return cycle;
  }
}

const listed = execFileSync("git", ["ls-files", "--cached", "--others", "--exclude-standard", "*.ts", "*.tsx"], {
  cwd: root,
});
const files = String(listed)
  .split("\n")
  .filter((file) => layerOf(unitOf(file)) in MAY_IMPORT && existsSync(path.join(root, file)));

const problems = [];
const edges = new Map();
for (const file of files) {
  const from = unitOf(file);
  for (const target of importsOf(file)) {
    const to = unitOf(target);
    if (SEES_EVERY_TENANT.includes(target) && !MAY_SEE_EVERY_TENANT.test(file)) {
      problems.push(`${file}: only lib/platform and lib/<subject>/cross-tenant may import ${target}`);
    }
    if (to === from || target === "package.json") continue;
    if (!MAY_IMPORT[layerOf(from)].includes(layerOf(to))) problems.push(`${file}: ${from} may not import ${target}`);
    edges.set(from, (edges.get(from) ?? new Set()).add(to));
  }
}
const cycle = [...edges.keys()].map((unit) => findCycle(edges, unit)).find(Boolean);
if (cycle) problems.push(`import cycle: ${cycle.join(" → ")}`);

console.log(problems.join("\n") || `Imports of ${files.length} files point the right way.`);
process.exitCode = problems.length > 0 ? 1 : 0;
