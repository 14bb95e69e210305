// Dry-runs the default shield rules on real access logs, in which 198.19.0.0/16 stands for a CDN's edge.
import assert from "node:assert/strict";
import { readFileSync } from "node:fs";
import path from "node:path";
import { withInstance } from "./fresh-instance.mjs";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Usage: node scripts/check-log-samples.mjs FOLDER");

// Model-labelled, by reading each address's lines. Nobody else in these logs may be banned.
const SCANNERS = {
  "wordpress-behind-cdn.log": [],
  "blog-combined-1.log": [],
  "blog-combined-2.log": [],
};

const settings = { SHIELD_BANNABLE_RANGES: "198.18.0.0/15", DNS_SERVERS: "127.0.0.1:9" };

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
      if (process.env.SHOW) {
        for (const b of would_ban)
          console.log(
            b.address,
            b.reason,
            b.evidence
              .slice(0, 4)
              .map((e) => e.request.slice(0, 40))
              .join("|"),
          );
        continue;
      }
      assert.deepEqual(would_ban.map(({ address }) => address).sort(), scanners.map((end) => `198.18.${end}`).sort());
    }
  },
  { settings },
);
