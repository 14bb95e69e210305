import { spawn } from "node:child_process";
import { once } from "node:events";
import path from "node:path";
import { expect, test } from "vitest";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { buildNextRollups } from "@/lib/stats/cross-tenant/build-rollups";
import { useGatehouse } from "../support/gatehouse";
import { serve } from "../support/http";
import { createTenant } from "../support/tenants";

useGatehouse({ worker: false });

/** Stands between the runner and Gatehouse, and answers a backfill only once the site's roll-ups are built. */
async function forward(request, response) {
  const { method, url, headers } = request;
  const body = Buffer.concat(await request.toArray());
  const answer = await fetch(process.env.BASE_URL + url, { method, headers, body });
  const domain = /^\/api\/v1\/sites\/(.+)\/backfill$/.exec(url)?.[1];
  const site = domain && (await crossTenantDatabase().site.findUnique({ where: { domain } }));
  while (site && (await buildNextRollups(site)));
  response.writeHead(answer.status).end(await answer.text());
}

test("every conformance case passes with roll-ups built", async () => {
  const folder = process.env.CONFORMANCE_FOLDER;
  const [proxy, { key }] = [await serve(forward), await createTenant()];
  const options = ["--url", proxy.url, "--key", key, path.join(folder, "stats-cases.jsonl")];
  const [status] = await once(
    spawn(process.execPath, [path.join(folder, "run.mjs"), ...options], { stdio: "inherit" }),
    "exit",
  );
  await proxy.close();
  expect(status).toBe(0);
  expect(await crossTenantDatabase().rollupPart.count({ where: { builtAt: { not: null } } })).toBeGreaterThan(100);
}, 900_000);
