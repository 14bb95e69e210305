// Installs Gatehouse in an empty folder, from npm pack's tarball and from a git URL, and has each do the main job.
import assert from "node:assert/strict";
import { mkdirSync, mkdtempSync, readdirSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { pathToFileURL } from "node:url";
import { withInstance } from "./fresh-instance.mjs";
import { root, run } from "./steps.mjs";

async function doTheMainJob({ url, key, account }) {
  const post = (route, body) =>
    fetch(url + route, {
      method: "POST",
      body: JSON.stringify(body),
      headers: { authorization: `Bearer ${key}`, "content-type": "application/json" },
    });
  await post("/api/v1/sites", { domain: "shop.example" });
  assert.equal((await post("/api/event", { name: "pageview", url: "https://shop.example/" })).status, 202);
  const query = { site_id: "shop.example", metrics: ["pageviews"], date_range: "all" };
  for (let tries = 0; (await (await post("/api/v2/query", query)).json()).results[0].metrics[0] !== 1; tries++) {
    assert.ok(tries < 100, "the event was never counted");
    await pause(200);
  }

  const signedIn = await post("/api/access/password", account);
  const cookie = signedIn.headers
    .getSetCookie()
    .map((header) => header.split(";")[0])
    .join("; ");
  const page = await (await fetch(`${url}/check/sites`, { headers: { cookie } })).text();
  assert.match(page, /shop\.example/);
  for (const asset of [
    /\/_next\/static\/[^"]+\.css/.exec(page)[0],
    "/js/script.js",
    "/sdk/gatehouse-sdk.tgz",
    "/docs",
  ]) {
    assert.equal((await fetch(url + asset)).status, 200, asset);
  }
}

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

try {
  for (const name of process.argv.length > 2 ? process.argv.slice(2) : Object.keys(SOURCES)) {
    const folder = path.join(work, name);
    mkdirSync(folder);
    writeFileSync(path.join(folder, "package.json"), "{}");
    run("npm", ["install", "--prefix", folder, "--prefer-offline", "--no-audit", "--no-fund", SOURCES[name]()]);
    await withInstance(doTheMainJob, { cli: path.join(folder, "node_modules/.bin/gatehouse") });
    console.log(`Installed from the ${name}, it does the main job.`);
  }
} finally {
  rmSync(work, { recursive: true, force: true });
}
