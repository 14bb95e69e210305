// Installs Gatehouse in an empty folder as a user would: install-package.mjs tarball|git FOLDER
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { pathToFileURL } from "node:url";
import { root, run } from "./steps.mjs";

const work = mkdtempSync(path.join(tmpdir(), "gatehouse-package-"));
const SOURCES = {
  tarball() {
    run("npm", ["pack", "--pack-destination", work]);
    return path.join(
      work,
      readdirSync(work).find((name) => name.endsWith(".tgz")),
    );
  },
  // A repository of its own, so that it holds the files as they are now, committed or not.
  git() {
    const repository = path.join(work, "gatehouse.git");
    const git = (...args) => run("git", ["--git-dir", repository, "--work-tree", root, ...args]);
    run("git", ["init", "--bare", repository]);
    git("add", "--all");
    git("-c", "user.name=check", "-c", "user.email=check@example.com", "commit", "--message", "Check the package");
    return `git+${pathToFileURL(repository).href}`;
  },
};

const [source, folder] = [process.argv[2], path.resolve(process.argv[3])];
try {
  mkdirSync(folder);
  writeFileSync(path.join(folder, "package.json"), "{}");
  run("npm", ["install", "--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund", SOURCES[source]()]);
} finally {
  rmSync(work, { recursive: true, force: true });
}
