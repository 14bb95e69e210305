import { spawn } from "node:child_process";
import { readdirSync, readFileSync, rmSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { useGatehouse } from "../support/gatehouse";
import { client } from "../support/http";
import { createProject } from "../support/sdk-command";
import { createTenant } from "../support/tenants";

useGatehouse();

/** The manual's own example under that heading. */
function exampleOf(heading) {
  return readFileSync("docs/sdk.md", "utf8")
    .split(`### ${heading}\n`)[1]
    .match(/```js\n([\s\S]*?)```/)[1];
}

test.each(["Express", "Plain Node"])(
  "an app in %s leaves the old URL, installs offline and counts a page",
  async (heading) => {
    const { api, key, addSite } = await createTenant();
    const { domain } = await addSite();
    const url = `http://127.0.0.1:${process.env.PORT}`;
    const app = createProject({ "server.mjs": exampleOf(heading) });
    const npm = {
      npm_config_audit: "false",
      npm_config_fund: "false",
      npm_config_update_notifier: "false",
      npm_config_noproxy: "127.0.0.1",
      npm_config_cache: `${app.root}/cache`,
    };
    await app.run("npm", ["install", `${url}/sdk/gatehouse-sdk.tgz`], npm);
    await app.run("npx", ["--yes", `${url}/sdk/latest.tgz`, "upgrade", "--url", url], npm);
    expect(app.read("package-lock.json")).not.toContain(url);
    expect(readdirSync(`${app.root}/vendor`)).toHaveLength(1);
    rmSync(`${app.root}/cache`, { recursive: true });
    await app.run("npm", ["ci", "--offline"], npm);

    const env = { PORT: await freePort(), GATEHOUSE_URL: url, GATEHOUSE_DOMAIN: domain, GATEHOUSE_API_KEY: key };
    const server = spawn(process.execPath, ["server.mjs"], { cwd: app.root, env, stdio: "inherit" });
    onTestFinished(() => server.kill("SIGKILL"));
    const visit = () =>
      client(null, `http://127.0.0.1:${env.PORT}`)
        .get("/", { accept: "text/html" })
        .catch(() => ({}));
    await expect.poll(visit).toMatchObject({ status: 200, body: "Hello" });
    const query = { site_id: domain, metrics: ["pageviews"], date_range: "all" };
    await expect.poll(async () => (await api.post("/api/v2/query", query)).body.results[0].metrics).toEqual([1]);
  },
);
