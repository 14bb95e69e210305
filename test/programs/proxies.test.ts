import { execFileSync } from "node:child_process";
import { readFileSync } from "node:fs";
import { afterAll, beforeAll, expect, onTestFinished, test } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { launchBrowser, signIn } from "../support/browser";
import { CHROME, serve } from "../support/http";
import { startInstance } from "../support/instance";
import { inPrograms, scratchFolder, startNginx, startProgram } from "../support/programs";

const HOST = "gatehouse.test";
const port = await freePort();
const baseURL = `https://${HOST}:${port}`;
let instance;
let browser;

beforeAll(async () => {
  instance = await startInstance({
    BASE_URL: baseURL,
    TRUSTED_PROXIES: "127.0.0.1",
    REQUEST_LOG: "true",
    LOG_LEVEL: "info",
  });
  browser = await launchBrowser();
});
afterAll(async () => {
  await browser?.close();
  await instance?.destroy();
});

function runNginx(folder, edit = (config) => config) {
  const request = `req -x509 -newkey rsa:2048 -nodes -subj /CN=${HOST} -keyout privkey.pem -out fullchain.pem`;
  execFileSync("openssl", request.split(" "), { cwd: folder.root, stdio: "pipe" });
  const config = readFileSync("deploy/nginx.conf", "utf8")
    .replaceAll("/etc/letsencrypt/live/gatehouse.example.com", folder.root)
    .replace("listen 443", `listen 127.0.0.1:${port}`)
    .replace(":3000", `:${instance.environment.PORT}`);
  return startNginx(folder, `access_log off;\n${edit(config)}`);
}

/** Only the global options are added to: Caddy must make its own certificate, and keep to loopback. */
async function runCaddy(folder) {
  const options = `admin off\nlocal_certs\nskip_install_trust\ndefault_bind 127.0.0.1\nhttps_port ${port}\nhttp_port ${await freePort()}`;
  const file = folder.write("Caddyfile", readFileSync("deploy/Caddyfile", "utf8").replace("{\n", `{\n${options}\n`));
  const settings = {
    HOME: folder.root,
    GATEHOUSE_HOST: HOST,
    GATEHOUSE_UPSTREAM: `127.0.0.1:${instance.environment.PORT}`,
  };
  return startProgram(inPrograms("usr/bin/caddy"), ["run", "--config", file], settings);
}

test.each([
  ["nginx", runNginx],
  ["portless", (folder) => runNginx(folder, (config) => config.replaceAll("$http_host", "$host"))],
  ["caddy", runCaddy],
])("through %s on a port of its own, a user signs in, adds a site and sees a visit", async (name, runProxy) => {
  const proxy = await runProxy(scratchFolder());
  const { email } = await instance.bootstrap(name);
  const options = {
    baseURL,
    userAgent: CHROME,
    ignoreHTTPSErrors: true,
    permissions: ["clipboard-read", "clipboard-write"],
  };
  const context = await browser.newContext(options);
  onTestFinished(() => context.close());
  const page = await context.newPage();
  await expect
    .poll(
      () =>
        page.goto("/login").then(
          (answer) => answer.status(),
          () => proxy.output,
        ),
      { interval: 500 },
    )
    .toBe(200);

  await signIn(page, email);
  await page.getByRole("button", { name: "Add site" }).click();
  await page.getByLabel("Domain").fill(`${name}.test`);
  await page.getByRole("dialog").getByRole("button", { name: "Add site" }).click();
  await page.getByRole("button", { name: "Copy snippet" }).click();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  expect(snippet).toContain(baseURL);

  const shop = await serve((_, response) =>
    response.setHeader("content-type", "text/html").end(`<head>${snippet}</head>`),
  );
  onTestFinished(shop.close);
  await (await context.newPage()).goto(`http://${name}.test:${shop.port}/`);
  await page.bringToFront();
  await page.getByText("First event received").waitFor();
  expect(instance.output()).toContain('"path":"/api/event","status":202');
  expect(instance.output()).not.toMatch(/127\.0\.0\.1|TRUSTED_PROXIES/);
});
