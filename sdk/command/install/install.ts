import { existsSync, readFileSync, writeFileSync } from "node:fs";
import type { Connection } from "../../server/connection";
import { openProject } from "../next-project";
import type { Feature, Injection, Setup } from "./feature";
import { analytics, identity, proxy, shield, waf } from "./features";
import { configFile, packageEntry, sharedFiles } from "./shared-files";
import { downloadTarball, packOwnTarball, runPackageManager, SDK_PACKAGE, saveTarball, vendoredPath } from "./vendor";

/** In the order that their middleware runs. */
export const FEATURES: Feature[] = [analytics, shield, proxy, identity, waf];

/** All edits are worked out in memory first, so a dry run reports exactly what a real one does. */
function planEdits(
  setup: Setup,
  features: Feature[],
  tarballPath: string,
): { edits: Map<string, string>; manualSteps: string[] } {
  const shared = sharedFiles(setup);
  const edits = new Map<string, string>();
  const manualSteps: string[] = [];
  const read = (file: string): string | undefined =>
    edits.get(file) ?? (existsSync(file) ? readFileSync(file, "utf8") : shared[file]);

  const files = features.flatMap((feature) => Object.entries(feature.files?.(setup) ?? {}));
  for (const [file, content] of [[configFile(setup), shared[configFile(setup)] ?? ""] as const, ...files]) {
    if (!existsSync(file)) edits.set(file, content);
  }

  const dependency = packageEntry("dependencies", SDK_PACKAGE, `file:${tarballPath}`);
  const injections: Injection[] = [dependency, ...features.flatMap((feature) => feature.injections(setup))];
  for (const { file, done, apply, manual } of injections) {
    const source = file && read(file);
    if (source?.includes(done)) continue;
    const changed = source && apply(source);
    if (file && changed) edits.set(file, changed);
    else manualSteps.push(manual);
  }
  return { edits, manualSteps };
}

function printList(title: string, items: string[]): void {
  if (items.length > 0)
    console.log(`\n${title}\n${items.map((item) => `- ${item.replaceAll("\n", "\n    ")}`).join("\n")}`);
}

export async function install(
  connection: Connection,
  features: Feature[],
  { dryRun, installsPackage }: { dryRun: boolean; installsPackage: boolean },
): Promise<void> {
  const [url, domain] = [connection.setting("url"), connection.setting("domain")];
  if (!/^https?:\/\/[\w.:[\]-]+\/?$/.test(url))
    throw new Error("--url must be the server's address, such as https://gatehouse.example.com.");
  if (!/^[\w.:/-]+$/.test(domain)) throw new Error("--domain must be the site's domain, such as example.com.");
  const setup = { project: openProject(), url: new URL(url).origin, domain };
  const tarball = await downloadTarball(url).catch(packOwnTarball);
  const tarballPath = vendoredPath(tarball);
  const { edits, manualSteps } = planEdits(setup, features, tarballPath);

  if (edits.get("package.json")?.includes(tarballPath)) {
    if (!dryRun) saveTarball(tarball);
    console.log(`${dryRun ? "would " : ""}create ${tarballPath}`);
  }
  for (const [file, content] of edits) {
    const verb = existsSync(file) ? "update" : "create";
    if (!dryRun) writeFileSync(file, content);
    console.log(`${dryRun ? "would " : ""}${verb} ${file}`);
  }
  if (edits.size === 0) console.log("Nothing to change.");
  if (!dryRun && installsPackage && !existsSync(`node_modules/${SDK_PACKAGE}`)) runPackageManager();
  printList("Do these by hand, since there was no safe place for them:", manualSteps);
  if (edits.size > 0)
    printList(
      "Next:",
      features.flatMap((feature) => feature.instructions(setup)),
    );
}
