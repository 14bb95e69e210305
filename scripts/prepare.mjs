import { existsSync, readFileSync } from "node:fs";
import path from "node:path";
import { isServerRunning, markAsRunning } from "./running-servers.mjs";
import { isCurrent, root, run, unlessCurrent } from "./steps.mjs";

const SHARED_INPUTS = ["lib", "package-lock.json"];

function requireSupportedNode() {
  const [major, minor] = process.versions.node.split(".").map(Number);
  if (major < 20 || (major === 20 && minor < 19))
    throw new Error(`Node 20.19 or later is needed; this is ${process.version}.`);
}

/** Whether npm has already installed exactly what the lock file names, as after the user's own `npm ci`. */
function matchesLockFile() {
  const read = (file) => JSON.parse(readFileSync(path.join(root, file), "utf8")).packages;
  if (!existsSync(path.join(root, "node_modules/.package-lock.json"))) return false;
  const installed = read("node_modules/.package-lock.json");
  return Object.entries(read("package-lock.json")).every(
    ([name, { version, optional, devOptional }]) =>
      !name || optional || devOptional || installed[name]?.version === version,
  );
}

function install() {
  if (matchesLockFile()) return;
  console.error("Installing dependencies (a minute or two, once)");
  // No install script is needed, and Prisma's would download from outside npm.
  run("npm", ["ci", "--include=dev", "--ignore-scripts", "--no-audit", "--no-fund"]);
}

function requireSupportedPlatform() {
  if (["linux", "darwin"].includes(process.platform) || (process.env.DATABASE_URL && process.env.CLICKHOUSE_URL))
    return;
  throw new Error(
    "The embedded stores run on Linux and macOS. On Windows use WSL, or set DATABASE_URL and CLICKHOUSE_URL.",
  );
}

function generateClient() {
  // Generating needs no schema engine; naming any file as one stops Prisma from downloading it.
  const offline = { PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  run(process.execPath, ["node_modules/prisma/build/index.js", "generate"], offline);
}

export function buildPages(flags = [], extraEnvironment = {}) {
  const environment = { NEXT_TELEMETRY_DISABLED: "1", NODE_ENV: "production", ...extraEnvironment };
  run(process.execPath, ["node_modules/next/dist/bin/next", "build", ...flags], environment);
}

const CLIENT = {
  title: "Generating the database client",
  inputs: ["prisma/schema", "package-lock.json"],
  stamp: "lib/platform/prisma/.stamp",
};
const SERVER = {
  title: "Building the server",
  inputs: [...SHARED_INPUTS, "cli", "scripts", "sdk", "server", "workers"],
  stamp: "dist/.stamp",
};
const SDK = { title: "Packing the SDK", inputs: ["sdk", "scripts/pack-sdk.mjs"], stamp: "sdk/dist/.stamp" };
const MARKS = {
  title: "Copying flags, logos and the map",
  inputs: ["app/_ui/marks/logos.json", "scripts/copy-marks.mjs", "scripts/draw-world.mjs", "package-lock.json"],
  stamp: "app/_ui/marks/copied/.stamp",
};
const PAGES = {
  title: "Building the pages (about a minute)",
  inputs: [...SHARED_INPUTS, "app", "instrumentation.ts", "next.config.mjs"],
  stamp: ".next/.stamp",
};
const COMMAND = { ...SERVER, title: "Building the command beside the running server", stamp: ".beside/.stamp" };

/** An installed package has no sources and is ready as it is. */
const hasSources = () => existsSync(path.join(root, "app"));

/** Installs and builds whatever is missing or out of date. */
export async function prepare({ pages }) {
  requireSupportedNode();
  requireSupportedPlatform();
  if (!hasSources()) return;
  install();
  await unlessCurrent(CLIENT, generateClient);
  await unlessCurrent(SERVER, async () => (await import("./bundle.mjs")).bundle());
  await unlessCurrent(SDK, async () => (await import("./pack-sdk.mjs")).packSdk());
  await unlessCurrent(MARKS, async () => (await import("./copy-marks.mjs")).copyMarks());
  if (pages) await unlessCurrent(PAGES, buildPages);
}

/**
 * Gets ready for a `gatehouse` command, and returns the folder of its build. A running server loads files as it needs
 * them, so neither its build nor its packages are touched.
 */
export async function prepareCommand(name) {
  const isServer = ["start", "demo"].includes(name);
  if (!hasSources() || !isServerRunning()) {
    await prepare({ pages: isServer });
  } else if (isServer) {
    const isBuilt = [CLIENT, SERVER, SDK].every(isCurrent);
    if (!isBuilt) throw new Error("A server is running from an older build in this folder. Stop it first.");
    if (!isCurrent(PAGES)) throw new Error("A server is running from older pages in this folder. Stop it first.");
  } else if (!isCurrent(SERVER)) {
    await unlessCurrent(CLIENT, generateClient);
    await unlessCurrent(COMMAND, async () => (await import("./bundle.mjs")).bundleCommand(".beside"));
    return ".beside";
  }
  if (isServer && hasSources()) markAsRunning();
  return "dist";
}
