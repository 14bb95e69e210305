import { spawnSync } from "node:child_process";
import { createHash } from "node:crypto";
import { existsSync, mkdirSync, mkdtempSync, readdirSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { fileURLToPath } from "node:url";
import { packageEntry } from "./shared-files";

// The SDK's tarball is kept in the app, so that installing the app needs no server. Its name holds its hash, so that no
// package manager takes a new one for the one in its cache.

export const SDK_PACKAGE = "@gatehouse/sdk";

const PACKAGE_MANAGERS = { "pnpm-lock.yaml": "pnpm", "yarn.lock": "yarn", "bun.lock": "bun" };
const VENDORED = /^gatehouse-sdk-[\da-f]{12}\.tgz$/;
const shell = process.platform === "win32";

export async function downloadTarball(url: string): Promise<Buffer> {
  const source = new URL("/sdk/latest.tgz", url);
  const response = await fetch(source, { signal: AbortSignal.timeout(60_000) }).catch(() => undefined);
  const bytes = Buffer.from(response?.ok ? await response.arrayBuffer() : new ArrayBuffer(0));
  const isGzip = bytes[0] === 0x1f && bytes[1] === 0x8b;
  if (!isGzip) throw new Error(`${source} did not give the SDK. Check --url, and that the server is running.`);
  return bytes;
}

/** The package that this command is running from, for when the server cannot be reached. */
export function packOwnTarball(): Buffer {
  const folder = mkdtempSync(path.join(tmpdir(), "gatehouse-sdk-"));
  try {
    const cwd = fileURLToPath(new URL("..", import.meta.url));
    spawnSync("npm", ["pack", "--ignore-scripts", "--no-update-notifier", "--pack-destination", folder], {
      cwd,
      shell,
    });
    const [packed] = readdirSync(folder);
    if (!packed) throw new Error("The server did not give the SDK. Check --url, and that it is running.");
    return readFileSync(path.join(folder, packed));
  } finally {
    rmSync(folder, { recursive: true });
  }
}

export function vendoredPath(tarball: Buffer): string {
  return `vendor/gatehouse-sdk-${createHash("sha256").update(tarball).digest("hex").slice(0, 12)}.tgz`;
}

export function saveTarball(tarball: Buffer): void {
  mkdirSync("vendor", { recursive: true });
  writeFileSync(vendoredPath(tarball), tarball);
}

export function runPackageManager(): void {
  const manager = Object.entries(PACKAGE_MANAGERS).find(([lockFile]) => existsSync(lockFile))?.[1] ?? "npm";
  const { status } = spawnSync(manager, ["install"], { stdio: "inherit", shell });
  if (status !== 0) throw new Error(`"${manager} install" failed. The files are in place; run it again when you can.`);
}

/** Makes the app in this folder depend on the server's present SDK, whether or not it had one before. */
export async function vendorSdk(
  url: string,
  { dryRun, installsPackage }: { dryRun: boolean; installsPackage: boolean },
): Promise<void> {
  if (!existsSync("package.json")) throw new Error("There is no package.json here. Run this in your app's folder.");
  const tarball = await downloadTarball(url);
  const file = vendoredPath(tarball);
  if (dryRun) return console.log(`would depend on ${file}`);

  saveTarball(tarball);
  const manifest = readFileSync("package.json", "utf8");
  const section = JSON.parse(manifest).devDependencies?.[SDK_PACKAGE] ? "devDependencies" : "dependencies";
  writeFileSync("package.json", packageEntry(section, SDK_PACKAGE, `file:${file}`).apply(manifest) ?? manifest);
  if (installsPackage) runPackageManager();
  for (const name of readdirSync("vendor")) {
    if (VENDORED.test(name) && name !== path.basename(file)) rmSync(path.join("vendor", name));
  }
  console.log(`The app now depends on ${file}. Commit it with package.json and the lock file.`);
}
