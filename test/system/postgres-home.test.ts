import { chmodSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import path from "node:path";
import { expect, onTestFinished, test } from "vitest";
import { testEnvironment } from "../support/environment";
import { runCli, startInstance } from "../support/instance";

function emptyHome() {
  const home = mkdtempSync(path.join(tmpdir(), "gatehouse-home-"));
  onTestFinished(() => rmSync(home, { recursive: true }));
  chmodSync(home, 0o755);
  mkdirSync(path.join(home, "bin"));
  return home;
}

async function startWith(POSTGRES_HOME) {
  const environment = await testEnvironment({ POSTGRES_HOME });
  onTestFinished(() => rmSync(environment.DATA_DIR, { recursive: true }));
  return runCli(["start"], environment);
}

test("a POSTGRES_HOME without PostgreSQL gets one clear line", async () => {
  const { code, stderr } = await startWith(emptyHome());
  expect(stderr).toMatch(/^gatehouse: POSTGRES_HOME has no bin\/postgres that .* can run\.\n$/);
  expect(code).toBe(1);
});

test("a POSTGRES_HOME of another major version gets one clear line", async () => {
  const home = emptyHome();
  writeFileSync(path.join(home, "bin/postgres"), "#!/bin/sh\necho 'postgres (PostgreSQL) 15.4'\n", { mode: 0o755 });
  const { code, stderr } = await startWith(home);
  expect(stderr).toBe("gatehouse: POSTGRES_HOME holds PostgreSQL 15, not 18.\n");
  expect(code).toBe(1);
});

test.runIf(process.env.POSTGRES_HOME)("data written by the default build opens in that of POSTGRES_HOME", async () => {
  let instance = await startInstance({ POSTGRES_HOME: "" }, ["--only", "web"]);
  onTestFinished(() => instance.destroy());
  const { api } = await instance.bootstrap();
  await api.post("/api/v1/sites", { domain: "kept.example" });
  await instance.stop();

  instance = await startInstance({ ...instance.environment, POSTGRES_HOME: process.env.POSTGRES_HOME }, [
    "--only",
    "web",
  ]);
  expect(readFileSync(`/proc/${instance.pids().postgres}/cmdline`, "utf8")).toContain(process.env.POSTGRES_HOME);
  expect((await api.get("/api/v1/sites/kept.example")).body.domain).toBe("kept.example");
});
