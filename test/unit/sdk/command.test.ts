import { spawn } from "node:child_process";
import { once } from "node:events";
import { appendFileSync, copyFileSync, mkdirSync, renameSync, writeFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { expect, onTestFinished, test } from "vitest";
import { serve } from "../../support/http";
import { createProject, SDK_COMMAND } from "../../support/sdk-command";

/** Takes whatever the command sends. */
async function serveRecorder(answer) {
  const bodies = [];
  const server = await serve(async (request, response) => {
    bodies.push(await text(request));
    response.end(JSON.stringify(answer));
  });
  onTestFinished(server.close);
  return { bodies, target: ["--url", server.url, "--domain", "shop.example"] };
}

test("install leaves the user's own files alone, says what to do by hand, and honours --dry-run and --no-…", async () => {
  const own = {
    "src/middleware.js": "export function middleware() {}\n",
    "src/instrumentation.js": "export function register() {}\n",
  };
  const project = createProject({
    ...own,
    "src/pages/_app.js": '"use client";\nexport default ({ Component, pageProps }) => <Component {...pageProps} />;\n',
  });
  const { target } = await serveRecorder({});
  const before = project.snapshot();
  expect(await project.sdk("install", "--dry-run", ...target)).toContain("would create src/gatehouse.config.js");
  expect(project.snapshot()).toEqual(before);

  const report = await project.sdk("install", "--no-install", "--no-waf", "--no-identity", ...target);
  expect(report).toMatch(/by hand.*chain\(shield\(gatehouse\).*watchResponses/s);
  expect(project.snapshot()).toMatchObject(own);
  expect(project.read("src/pages/_app.js")).toMatch(
    /^"use client";\nimport .*"\.\.\/gatehouse\.config".*<GatehouseAnalytics/s,
  );
  expect(JSON.stringify(project.snapshot())).not.toMatch(/waf|identity/);
});

test("waf sync reads both routers, the configuration and public/", async () => {
  const pages = `app/page.js app/(shop)/cart/page.js app/blog/[slug]/page.js app/@modal/(.)photo/page.js app/_lib/page.js app/api/pay/route.js
    app/[locale]/about/page.js app/cart-helper.js app/icon.png pages/_app.js pages/legal/index.js pages/docs/[[...all]].js public/logo.svg public/img/a.png`;
  const project = createProject({
    ...Object.fromEntries(pages.split(/\s+/).map((name) => [name, ""])),
    "gatehouse.waf.json": JSON.stringify({ extraPaths: ["/hooks/*"], locales: ["de"] }),
    "next.config.mjs": `export default { basePath: "/s", redirects: async () => [{ source: "/old-:id", destination: "/", permanent: true }],
      rewrites: async () => ({ afterFiles: [{ source: "/raw", destination: "https://a.example", basePath: false }] }) };`,
  });
  const { bodies, target } = await serveRecorder({
    expression: "the rule",
    changed: true,
    pushed: false,
    would_block: [],
  });
  expect(await project.sdk("waf", "sync", "--dry-run", ...target)).toMatch(/the rule.*Would push/s);
  expect(JSON.parse(bodies[0])).toEqual({
    dry_run: true,
    force: false,
    routes:
      `/hooks/* /raw /s /s/_next/* /s/about /s/api/pay /s/blog/* /s/cart /s/de/about /s/docs/* /s/gh/* /s/icon* /s/img/* /s/legal /s/logo.svg /s/old-*`.split(
        " ",
      ),
  });
  await expect(createProject({ "app/[slug]/page.js": "" }).sdk("waf", "sync", ...target)).rejects.toThrow(
    /top level is dynamic/,
  );
});

test("logs --follow sends each line once, across half-written lines, both kinds of rotation and a restart", async () => {
  const { root, read } = createProject({ "access.log": "one\ntw" });
  const log = `${root}/access.log`;
  const { bodies, target } = await serveRecorder({ accepted: 1, skipped: 0 });
  const sent = (lines) => expect.poll(() => bodies.join("")).toBe(`${lines.replaceAll(" ", "\n")}\n`);
  function follow() {
    const child = spawn(
      process.execPath,
      [SDK_COMMAND, "logs", "access.log", "--follow", "--state", "state.json", ...target],
      { cwd: root },
    );
    onTestFinished(() => child.kill());
    return child;
  }

  const first = follow();
  await sent("one");
  appendFileSync(log, "o\n");
  renameSync(log, `${log}.1`);
  writeFileSync(log, "three\n");
  await sent("one two three");
  await expect.poll(() => JSON.parse(read("state.json")).offset).toBe(6);
  first.kill("SIGKILL");
  await once(first, "exit");

  appendFileSync(log, "four\n");
  copyFileSync(log, `${log}.1`);
  writeFileSync(log, "five, which is longer\n".replaceAll(" ", "_"));
  follow();
  await sent("one two three four five,_which_is_longer");
});

test("logs --follow says when the file or the server is missing, and carries on once they are there", async () => {
  const { root } = createProject({});
  let isUp = false;
  const server = await serve((request, response) =>
    isUp ? response.end(JSON.stringify({ accepted: 1, skipped: 0, warnings: ["Only proxies."] })) : request.destroy(),
  );
  onTestFinished(server.close);
  const target = ["--url", server.url, "--domain", "shop.example"];
  const child = spawn(process.execPath, [SDK_COMMAND, "logs", "logs/access.log", "--follow", ...target], { cwd: root });
  onTestFinished(() => child.kill());
  let output = "";
  for (const stream of [child.stdout, child.stderr]) stream.on("data", (chunk) => (output += chunk));

  await expect.poll(() => output).toContain("logs/access.log does not exist");
  mkdirSync(`${root}/logs`);
  writeFileSync(`${root}/logs/access.log`, "one\n");
  await expect.poll(() => output).toContain(`${server.url} did not answer`);
  isUp = true;
  await expect.poll(() => output).toContain("Only proxies.");
});

test("bans keeps what has not ended when the answer is no feed", async () => {
  const kept = "deny 203.0.113.7; # until 2999-01-01T00:00:00.000Z\n";
  const { sdk, read } = createProject({ "deny.conf": `deny 203.0.113.8; # until 2020-01-01T00:00:00.000Z\n${kept}` });
  const { target } = await serveRecorder({ bans: [{ address: "all", expires_at: "2999-01-01" }] });
  await expect(sdk("bans", "deny.conf", ...target)).rejects.toThrow("no ban feed");
  expect(read("deny.conf")).toBe(kept);
});
