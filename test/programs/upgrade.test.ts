import { execFileSync, spawn } from "node:child_process";
import { once } from "node:events";
import { cpSync, existsSync, readdirSync, readFileSync, symlinkSync } from "node:fs";
import path from "node:path";
import { build } from "esbuild";
import { expect, onTestFinished, test } from "vitest";
import { testEnvironment } from "../support/environment";
import { client } from "../support/http";
import { PASSWORD, runCli, startInstance } from "../support/instance";
import { scratchFolder } from "../support/programs";
import { useMailbox } from "../support/smtp";

const RELEASED_COMMIT = "b5d0821";
const mailbox = useMailbox();

// The released server without its pages, which take minutes to build. Its worker stops when a line is sent to it.
const RELEASED_SERVER = `
  import { once } from "node:events";
  import { Instance } from "./server/supervisor/instance";
  import { startFrontDoor } from "./server/front-door/start-front-door";
  import { startWorker } from "./workers/start-worker";
  const instance = new Instance(() => {});
  await instance.openStores({ join: false });
  const [web, worker] = [await startFrontDoor(async () => {}), await startWorker()];
  console.log("started");
  await once(process.stdin, "data");
  await worker.stop();
  console.log("the worker has stopped");
  await once(process.stdin, "data");
  await web.stop();
  await instance.stop();
  process.exit(0);`;

async function buildRelease() {
  const { root, at, write } = scratchFolder();
  execFileSync("tar", ["-x", "-C", root], {
    input: execFileSync("git", ["archive", RELEASED_COMMIT], { maxBuffer: 2 ** 28 }),
  });
  symlinkSync(path.resolve("node_modules"), at("node_modules"));
  const env = { ...process.env, PRISMA_SCHEMA_ENGINE_BINARY: process.execPath, CHECKPOINT_DISABLE: "1" };
  execFileSync(process.execPath, ["node_modules/prisma/build/index.js", "generate"], { cwd: root, env, stdio: "pipe" });
  execFileSync(process.execPath, ["-e", 'import("./scripts/bundle.mjs").then(({ bundle }) => bundle())'], {
    cwd: root,
  });
  const entryPoints = [write("released.ts", RELEASED_SERVER)];
  await build({ entryPoints, outdir: at("dist"), bundle: true, platform: "node", format: "esm", packages: "external" });
  return at;
}

test("the released version's data folder is backed up as it is, and opens with its waiting events and jobs", async () => {
  const released = await buildRelease();
  const environment = await testEnvironment(await mailbox.settings());
  const env = { ...process.env, ...environment };
  const server = spawn(process.execPath, [released("dist/released.js")], { env, stdio: ["pipe", "pipe", "inherit"] });
  onTestFinished(() => server.kill());
  let output = "";
  server.stdout.on("data", (chunk) => (output += chunk));
  await expect.poll(() => output, { timeout: 90_000 }).toContain("started");

  const bootstrap = ["admin", "bootstrap", "--email", "owner@example.com", "--password", PASSWORD, "--org", "Old"];
  const { api_key } = JSON.parse(execFileSync(process.execPath, [released("dist/cli.js"), ...bootstrap], { env }));
  const api = client(api_key, environment.BASE_URL);
  const view = (page) =>
    api.post("/api/event", { name: "pageview", domain: "old.test", url: `https://old.test${page}` });
  async function totals(asked = api) {
    const query = { site_id: "old.test", metrics: ["visits", "pageviews"], date_range: "all" };
    return (await asked.post("/api/v2/query", query)).body.results[0].metrics;
  }
  await api.post("/api/v1/sites", { domain: "old.test" });
  await view("/stored");
  await expect.poll(totals).toEqual([1, 1]);
  server.stdin.write("\n");
  await expect.poll(() => output).toContain("the worker has stopped");
  await view("/waiting");
  expect((await api.post("/api/v1/invitations", { emails: ["guest@example.com"], role: "member" })).status).toBe(201);

  for (const command of ["jobs", "migrate"]) {
    expect((await runCli([command], environment)).stderr).toContain("An older Gatehouse is running");
  }
  expect(await runCli(["backup", released("backup")], environment)).toMatchObject({ code: 0 });
  const releasedMigrations = ["migrations", "clickhouse"].flatMap((store) => readdirSync(released(`prisma/${store}`)));
  expect(JSON.parse(readFileSync(released("backup/manifest.json"), "utf8")).migrations.sort()).toEqual(
    releasedMigrations.filter((name) => /^\d/.test(name)).sort(),
  );
  server.stdin.write("\n");
  await once(server, "exit");
  expect(mailbox.sentTo("guest@example.com")).toEqual([]);

  const upgraded = await startInstance(environment);
  onTestFinished(upgraded.destroy);
  await mailbox.take("guest@example.com");
  await view("/new");
  await expect.poll(totals).toEqual([1, 3]);
  expect((await api.get("/api/v1/audit-events/verify")).body.valid).toBe(true);

  const elsewhere = await testEnvironment();
  expect(await runCli(["restore", released("backup")], elsewhere)).toMatchObject({ code: 0 });
  const restored = await startInstance(elsewhere);
  onTestFinished(restored.destroy);
  await expect.poll(() => totals(client(api_key, restored.url))).toEqual([1, 2]);
}, 240_000);

test("a command in a clone leaves the build of its running server alone, and reads .env", async () => {
  const { root, at, write, read } = scratchFolder();
  const tracked = execFileSync("git", ["ls-files"], { encoding: "utf8" }).trim().split("\n").filter(existsSync);
  for (const file of [...tracked, "dist", "sdk/dist", "lib/platform/prisma"])
    cpSync(file, at(file), { recursive: true });
  symlinkSync(path.resolve("node_modules"), at("node_modules"));
  const running = await startInstance();
  onTestFinished(running.destroy);
  write(".env", `DATA_DIR=${running.environment.DATA_DIR}\nPORT=eighty\n`);
  write("cli/commands/bans.ts", read("cli/commands/bans.ts").replace("Nobody is banned.", "Newer code."));
  const built = read("dist/.stamp");
  const env = { PATH: process.env.PATH, PORT: running.environment.PORT };
  const run = (command) =>
    execFileSync(process.execPath, ["cli/gatehouse.mjs", command], { cwd: root, env, stdio: "pipe" });

  expect(String(run("bans"))).toBe("Newer code.\n");
  expect(() => run("start")).toThrow("Stop it first");
  expect([read("dist/.stamp"), existsSync(at("data"))]).toEqual([built, false]);

  // A new build packs the same SDK as before, and never replaces what the old URL serves.
  write("sdk/dist/gatehouse-sdk.tgz", "what apps have locked");
  execFileSync(process.execPath, ["-e", 'import("./scripts/pack-sdk.mjs").then(({ packSdk }) => packSdk())'], {
    cwd: root,
  });
  expect(readFileSync(at("sdk/dist/latest.tgz")).equals(readFileSync("sdk/dist/latest.tgz"))).toBe(true);
  expect(read("sdk/dist/gatehouse-sdk.tgz")).toBe("what apps have locked");
});
