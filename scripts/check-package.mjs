// Has the Gatehouse that is installed in a folder do the main job: check-package.mjs FOLDER
import assert from "node:assert/strict";
import path from "node:path";
import { setTimeout as pause } from "node:timers/promises";
import { withInstance } from "./fresh-instance.mjs";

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
    "/sdk/latest.tgz",
    "/docs",
    "/docs/manual/guides/server",
  ]) {
    assert.equal((await fetch(url + asset)).status, 200, asset);
  }
}

const folder = path.resolve(process.argv[2]);
await withInstance(doTheMainJob, { cli: path.join(folder, "node_modules/.bin/gatehouse") });
console.log(`Installed in ${folder}, it does the main job.`);
