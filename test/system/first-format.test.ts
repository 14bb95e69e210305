import { readFileSync } from "node:fs";
import { expect, onTestFinished, test } from "vitest";
import { testEnvironment } from "../support/environment";
import { client } from "../support/http";
import { runCli, startInstance } from "../support/instance";

// What the first version wrote, and the answers that it gave. Later versions must open it: never make it again.
const FOLDER = "test/fixtures/first-format";
const { secret_key, api_key, link, answers } = JSON.parse(readFileSync(`${FOLDER}/expected.json`, "utf8"));

test("a data set written by the first version opens, gives the same answers and takes changes", async () => {
  const environment = await testEnvironment({ SECRET_KEY: secret_key });
  expect(await runCli(["restore", `${FOLDER}/backup`], environment)).toMatchObject({ code: 0 });
  const instance = await startInstance(environment);
  onTestFinished(instance.destroy);
  const api = client(api_key, instance.url);

  for (const { path, query, body } of answers) {
    expect((await (query ? api.post(path, query) : api.get(path))).body, path).toMatchObject(body);
  }
  expect((await api.get(`/l/${link.key}`)).headers.get("location")).toBe(link.url);
  expect((await api.post("/api/v1/sites", { domain: "later.test" })).status).toBe(200);
  expect((await api.get("/api/v1/audit-events/verify")).body.valid).toBe(true);
}, 240_000);
