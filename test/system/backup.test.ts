import { cpSync, mkdirSync, mkdtempSync, readFileSync, rmSync, writeFileSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, expect, test } from "vitest";
import { testEnvironment } from "../support/environment";
import { client } from "../support/http";
import { runCli, startInstance } from "../support/instance";

const work = mkdtempSync(`${tmpdir()}/gatehouse-backup-`);
const instances = [];
afterAll(async () => {
  for (const instance of instances) await instance.destroy();
  rmSync(work, { recursive: true });
});

const start = async (settings) => instances[instances.push(await startInstance(settings)) - 1];

test("a backup taken under load restores whole, and its keys can then be rotated", async () => {
  const original = await start();
  const { api, api_key, organization_id } = await original.bootstrap();
  await api.post("/api/v1/sites", { domain: "shop.test" });
  const { signing_secret } = (await api.put("/api/v1/sites/shop.test/identity", { mode: "always" })).body;
  const link = (await api.post("/api/v1/links", { url: "https://shop.test/", title: 'Zoë\'s "link" \\' })).body;
  await api.get(`/l/${link.key}`);
  mkdirSync(`${original.environment.DATA_DIR}/files/${organization_id}`, { recursive: true });
  writeFileSync(`${original.environment.DATA_DIR}/files/${organization_id}/kept.txt`, "kept");

  const acknowledged = [];
  const view = async () => {
    const page = `/${acknowledged.length}`;
    if ((await api.post("/api/event", { n: "pageview", u: `https://shop.test${page}` })).status === 202)
      acknowledged.push(page);
  };
  while (acknowledged.length < 50) await view();
  let backup;
  original.cli("backup", `${work}/backup`).then((result) => (backup = result));
  while (!backup) await view();
  expect(backup).toMatchObject({ code: 0, stdout: expect.stringContaining("1 organizations") });
  await original.stop();

  const environment = await testEnvironment();
  cpSync(`${work}/backup`, `${work}/damaged`, { recursive: true });
  cpSync(`${work}/backup/postgres/Ban.ndjson.gz`, `${work}/damaged/postgres/Link.ndjson.gz`);
  expect((await runCli(["restore", `${work}/damaged`], environment)).stderr).toContain("Link has 0 rows instead of 1");
  expect(await runCli(["restore", `${work}/backup`], environment)).toMatchObject({ code: 0 });
  expect((await runCli(["restore", `${work}/backup`], environment)).stderr).toContain("already hold accounts");
  await runCli(["keys", "rotate"], environment);

  const restored = await start(environment);
  const again = client(api_key, restored.url);
  expect((await restored.cli("keys", "reencrypt")).stdout).toBe("Sealed 1 values again.\n");
  await again.post("/api/event", { n: "pageview", u: "https://shop.test/after" });
  const query = { site_id: "shop.test", metrics: ["pageviews"], dimensions: ["event:page"], date_range: "all" };
  const counts = async () =>
    Object.fromEntries(
      (await again.post("/api/v2/query", query)).body.results.map(({ dimensions, metrics }) => [
        dimensions[0],
        metrics[0],
      ]),
    );
  await expect.poll(counts).toHaveProperty("/after");

  // Exactly the events up to some moment of the backup, each once.
  const { "/after": _, ...before } = await counts();
  const kept = Object.keys(before).length;
  expect(kept).toBeGreaterThanOrEqual(50);
  expect(before).toEqual(Object.fromEntries(acknowledged.slice(0, kept).map((page) => [page, 1])));

  await again.patch(`/api/v1/links/${link.id}`, { tags: ["restored"] });
  expect((await again.get("/api/v1/links")).body.data).toMatchObject([{ title: link.title, total_clicks: 1 }]);
  expect((await again.get("/api/v1/sites/shop.test/identity")).body.signing_secret).toBe(signing_secret);
  expect((await again.get("/api/v1/audit-events/verify")).body).toMatchObject({ valid: true, checked: 6 });
  expect(readFileSync(`${environment.DATA_DIR}/files/${organization_id}/kept.txt`, "utf8")).toBe("kept");

  expect(await restored.cli("doctor")).toMatchObject({
    code: 0,
    stdout: expect.stringMatching(/ok +Worker.*ok +Keys.*warn +Mail/s),
  });
  const withWrongKey = await runCli(["doctor"], { ...environment, SECRET_KEY: "x".repeat(32) });
  expect(withWrongKey).toMatchObject({ code: 1, stdout: expect.stringMatching(/fail +Keys/) });
  expect((await restored.cli("jobs")).stdout).toBe("Nothing has failed.\n");
}, 240_000);
