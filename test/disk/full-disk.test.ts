import { execFileSync } from "node:child_process";
import { appendFileSync, mkdtempSync, rmdirSync, rmSync } from "node:fs";
import { tmpdir } from "node:os";
import { afterAll, beforeAll, expect, test, vi } from "vitest";
import { BANNABLE } from "../support/access-log";
import { startInstance } from "../support/instance";
import { expectCountedOnce, healthOf, LOADED_SITE, PATIENTLY, sendLoad, startChores } from "../support/load";
import { useMailbox } from "../support/smtp";

vi.setConfig({ testTimeout: 240_000 });

const mailbox = useMailbox();
const disk = mkdtempSync(`${tmpdir()}/gatehouse-disk-`);
const ballast = `${disk}/ballast`;
let instance;
let api;

beforeAll(async () => {
  execFileSync("mount", ["-t", "tmpfs", "-o", "size=200m", "tmpfs", disk]);
  instance = await startInstance({ ...BANNABLE, ...(await mailbox.settings()), DATA_DIR: `${disk}/data` });
  ({ api } = await instance.bootstrap());
  await api.post("/api/v1/sites", { domain: LOADED_SITE });
});
afterAll(async () => {
  await instance?.stop();
  execFileSync("umount", ["--lazy", disk]);
  rmdirSync(disk);
});

/** Again and again, since the stores free a little as they clean up after each failure. */
function fillDisk() {
  expect(() => {
    for (;;) appendFileSync(ballast, Buffer.alloc(2 ** 20));
  }).toThrow("ENOSPC");
}

async function killStores() {
  for (const name of ["postgres", "clickhouse"]) process.kill(instance.pids()[name], "SIGKILL");
  await expect.poll(() => healthOf(instance.url), { ...PATIENTLY, interval: 10 }).toBe(503);
}

test.each([
  ["", async () => {}],
  [" and the stores then die", killStores],
])("when the disk fills%s, events get 503, none is lost, and all heals once there is room", async (_, strike) => {
  const load = sendLoad(instance.url);
  await load.untilMore(200);
  const expectChoresDone = await startChores(api, mailbox);
  await vi.waitUntil(() => fillDisk() ?? load.refusals.length > 0, PATIENTLY);
  await strike();

  rmSync(ballast);
  await load.untilMore(100);
  await expectCountedOnce(api, await load.stop());
  await expectChoresDone();
  await expect.poll(() => healthOf(instance.url), PATIENTLY).toBe(200);
  expect(new Set(load.refusals)).toEqual(new Set([503]));
  expect((await instance.cli("jobs")).stdout).toBe("Nothing has failed.\n");
});
