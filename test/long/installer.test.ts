import { spawn } from "node:child_process";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { freePort } from "@/server/supervisor/ports";
import { BANNABLE } from "../support/access-log";
import { expectPresentable, useBrowser } from "../support/browser";
import { createProject } from "../support/sdk-command";

const world = useBrowser(BANNABLE);
const NEXT = path.resolve("node_modules/next/dist/bin/next");

const NEW_APP = {
  "tsconfig.json": JSON.stringify({
    compilerOptions: { strict: true, skipLibCheck: true, moduleResolution: "bundler", module: "esnext" },
  }),
  "next.config.mjs": `export default { turbopack: { root: ${JSON.stringify(path.resolve())} } };`,
  "postcss.config.mjs": "export default { plugins: {} };",
  "app/layout.tsx": `export default function Layout({ children }: { children: React.ReactNode }) {
  return <html lang="en"><body>{children}</body></html>;
}`,
  "app/page.tsx": "export default function Page() { return <h1>Shop</h1>; }",
};

test("one command wires up a new Next.js app: its pageview is on the dashboard and its prober is banned", async () => {
  const { page, api, api_key, slug } = await world.signedInOwner();
  const { url } = world.instance;
  await api.post("/api/v1/sites", { domain: "shop.test" });
  await api.patch("/api/v1/sites/shop.test/shield", { mode: "enforce" });

  const app = createProject(NEW_APP);
  const offline = {
    npm_config_audit: "false",
    npm_config_fund: "false",
    npm_config_update_notifier: "false",
    npm_config_noproxy: "localhost",
    npm_config_cache: `${app.root}/node_modules/.npm`,
  };
  const install = () =>
    app.run("npx", ["--yes", `${url}/sdk/latest.tgz`, "install", "--url", url, "--domain", "shop.test"], offline);
  expect(await install()).not.toContain("by hand");
  const installed = app.snapshot();
  expect(await install()).toContain("Nothing to change.");
  expect(app.snapshot()).toEqual(installed);

  const port = await freePort();
  const env = { ...process.env, NODE_ENV: "production", NEXT_TELEMETRY_DISABLED: "1", GATEHOUSE_API_KEY: api_key };
  await app.run(process.execPath, [NEXT, "build"], env);
  const server = spawn(process.execPath, [NEXT, "start", "-H", "127.0.0.1", "-p", String(port)], {
    cwd: app.root,
    env,
    stdio: "ignore",
  });
  onTestFinished(() => server.kill("SIGKILL"));
  const statusOf = (target, address) =>
    fetch(`http://127.0.0.1:${port}${target}`, { headers: { "x-forwarded-for": address } }).then(
      ({ status }) => status,
      () => 0,
    );
  await expect.poll(() => statusOf("/", "198.18.0.1")).toBe(200);
  for (const target of ["/.env", "/actuator/env", "/wp-login.php"]) await statusOf(target, "203.0.113.7");

  const visitor = await world.newPage();
  await Promise.all([
    visitor.waitForResponse(`http://shop.test:${port}/gh/api/event`),
    visitor.goto(`http://shop.test:${port}/`),
  ]);
  await page.goto(`/${slug}/sites/shop.test`);
  await expect.poll(() => page.getByTestId("visitors").textContent()).toBe("1");
  await expect.poll(() => statusOf("/", "203.0.113.7"), { timeout: 60_000, interval: 500 }).toBe(403);
  expect(await statusOf("/", "198.18.0.1")).toBe(200);
  expect(await app.run("npm", ["run", "waf:sync", "--", "--dry-run"], env)).toContain('"/gh/"');

  await page.goto("/docs");
  await page.getByText("Create a short link.").click();
  await page.getByText("track_conversions?").first().waitFor({ state: "attached" });
  await expectPresentable(page, "api-reference");
}, 300_000);
