import { copyFileSync, existsSync, readdirSync, readFileSync, renameSync, rmSync, writeFileSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { root, run } from "./steps.mjs";

const folder = path.join(root, "sdk/dist/package");

/** Node's own module resolution wants whole file names, in type declarations too. */
function addExtensions(file) {
  const withExtension = (specifier) =>
    existsSync(path.join(path.dirname(file), `${specifier}.d.ts`)) ? `${specifier}.js` : `${specifier}/index.js`;
  writeFileSync(file, readFileSync(file, "utf8").replace(/(?<=(?:from |import\()")\.[^"]*/g, withExtension));
}

/** Makes the tarball that a running server offers. */
export async function packSdk() {
  rmSync(folder, { recursive: true, force: true });
  const { exports, bin, version } = JSON.parse(readFileSync(path.join(root, "sdk/package.json"), "utf8"));
  const entryPoints = Object.values({ ...exports, ...bin }).map((file) =>
    path.join(root, "sdk", file.replace(/\.js$/, "")),
  );
  await build({
    absWorkingDir: root,
    entryPoints,
    outbase: "sdk",
    outdir: folder,
    bundle: true,
    format: "esm",
    platform: "node",
    target: "es2022",
    packages: "external",
  });
  run(process.execPath, ["node_modules/typescript/bin/tsc", "-p", "sdk"]);
  for (const file of readdirSync(folder, { recursive: true }))
    if (file.endsWith(".d.ts")) addExtensions(path.join(folder, file));
  for (const file of ["sdk/package.json", "LICENSE"])
    copyFileSync(path.join(root, file), path.join(folder, path.basename(file)));
  // npm gives every file the same time and owner, so two builds of one commit have the same bytes.
  run("npm", [
    "pack",
    folder,
    "--pack-destination",
    folder,
    "--ignore-scripts",
    "--dry-run=false",
    "--no-update-notifier",
  ]);
  const [latest, pinned] = ["latest.tgz", "gatehouse-sdk.tgz"].map((name) => path.join(root, "sdk/dist", name));
  renameSync(path.join(folder, `gatehouse-sdk-${version}.tgz`), latest);
  // Apps' lock files hold the hash of what was served under this name, so it is never replaced.
  if (!existsSync(pinned)) copyFileSync(latest, pinned);
}
