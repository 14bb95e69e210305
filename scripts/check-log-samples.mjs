// Dry-runs the default shield rules on real access logs, in which 198.19.0.0/16 stands for a CDN's edge.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { withInstance } from "./fresh-instance.mjs";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Usage: node scripts/check-log-samples.mjs FOLDER");

// Model-labelled, by reading each address's lines. Nobody else in these logs may be banned.
const SCANNERS = {
  "wordpress-behind-cdn.log": "0.10 0.45 0.64 0.74 0.129 0.140 0.142 0.143 0.170 0.171 0.201".split(" "),
  "blog-combined-1.log": ["0.191"],
  "blog-combined-2.log": ["1.192", "4.166", "5.117"],
};

const settings = { SHIELD_BANNABLE_RANGES: "198.18.0.0/15" };

await withInstance(
  async ({ url, key }) => {
    const call = async (method, route, body) =>
      (
        await fetch(`${url}/api/v1/sites${route}`, { method, body, headers: { authorization: `Bearer ${key}` } })
      ).json();
    await call("POST", "", JSON.stringify({ domain: "logs.example" }));
    await call("PATCH", "/logs.example/shield", JSON.stringify({ trusted_proxies: ["198.19.0.0/16"] }));
    for (const [file, scanners] of Object.entries(SCANNERS)) {
      const { accepted, skipped, would_ban } = await call(
        "POST",
        "/logs.example/logs?dry_run=true",
        readFileSync(path.join(folder, file)),
      );
      console.log(`${file}: ${accepted} lines read, ${skipped} skipped, ${would_ban.length} would be banned`);
      assert.deepEqual(would_ban.map(({ address }) => address).sort(), scanners.map((end) => `198.18.${end}`).sort());
    }
  },
  { settings },
);
