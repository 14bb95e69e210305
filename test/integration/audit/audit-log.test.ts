import { parse } from "csv-parse/sync";
import { describe, expect, onTestFinished, test, vi } from "vitest";
import { renameAccount } from "@/lib/accounts/rename-account";
import { asRetention } from "@/lib/audit/as-retention";
import { sweepAudit } from "@/lib/audit/cross-tenant/sweep-audit";
import { pruneStream } from "@/lib/audit/prune-stream";
import { recordCustomEvent } from "@/lib/audit/record-custom-event";
import { setAuditRetention } from "@/lib/audit/set-retention";
import { verifyStream } from "@/lib/audit/verify-stream";
import { ago, DAY, fromNow } from "@/lib/platform/durations";
import { useGatehouse } from "../../support/gatehouse";
import { auditEntries, createTenant, expectAudited } from "../../support/tenants";

useGatehouse();

const LOG = "/api/v1/audit-events";
const record = ({ caller }, fields = {}) => recordCustomEvent(caller, { action: "deploy.finish", ...fields });
const numbers = async ({ api }, query) => (await api.get(`${LOG}?${query}`)).body.data.map(({ sequence }) => sequence);
const verify = async ({ api }, query = "") => (await api.get(`${LOG}/verify${query}`)).body;

/** A tenant whose log has six entries. */
async function busyTenant() {
  const tenant = await createTenant();
  for (let count = 0; count < 4; count++) await record(tenant);
  return tenant;
}

/** Rewrites a stream as someone with the database, but not the key, could. */
async function tamper({ id: streamId }, edit) {
  const entries = await auditEntries(streamId);
  await asRetention(streamId, async ({ db }) => {
    await db.auditEvent.deleteMany({ where: { streamId } });
    await db.auditEvent.createMany({ data: edit(entries) });
  });
}

test("a custom event is recorded with its origin, and reserved prefixes and secrets are refused", async () => {
  const { api } = await createTenant();
  const { status, body } = await api.post(LOG, { action: "deploy.finish", metadata: { version: 3 } });
  expect([status, body]).toMatchObject([
    201,
    { sequence: 3, actor_type: "api_key", address: "127.0.0.1", metadata: { version: 3 } },
  ]);
  for (const event of [
    { action: "auth.login" },
    { action: "Deploy" },
    { action: "a.b", metadata: { deep: { Password: "x" } } },
  ]) {
    expect((await api.post(LOG, event)).status).toBe(422);
  }
  expect((await api.post(LOG, { action: "a.b", metadata: { text: "x".repeat(9000) } })).status).toBe(413);
});

test("filters select, combine and page", async () => {
  const tenant = await createTenant();
  const first = await record(tenant, { action: "deploy.start", target_id: "web" });
  await record(tenant, { action: "deploy.finish", outcome: "failure" });
  await vi.waitUntil(() => Date.now() > Date.parse(first.occurred_at) + 50);
  const last = (await tenant.api.post(LOG, { action: "deploy_x.start" })).body;
  const expected = {
    "action=deploy.start": [3],
    "action_prefix=deploy.": [4, 3],
    "action_prefix=deploy&limit=2&cursor=5": [4, 3],
    "action_prefix=deploy&order=asc&limit=2": [3, 4],
    "action_prefix=%25": [],
    [`actor_id=${last.actor_id}`]: [5],
    "target_id=web": [3],
    "action_prefix=deploy&outcome=failure": [4],
    [`since=${first.occurred_at}&action_prefix=deploy`]: [5, 4, 3],
    [`until=${new Date(Date.parse(last.occurred_at) - 1).toISOString()}`]: [4, 3, 2, 1],
    [`until=${last.occurred_at.slice(0, 10)}`]: [5, 4, 3, 2, 1],
    "since=2999-01-01": [],
  };
  for (const [query, sequences] of Object.entries(expected))
    expect(await numbers(tenant, query), query).toEqual(sequences);
  expect((await tenant.api.get(`${LOG}?since=yesterday`)).status).toBe(422);
});

test("polling forwards neither skips nor repeats while others write", async () => {
  const tenant = await createTenant();
  const writing = Promise.all(Array.from({ length: 40 }, () => record(tenant)));
  const seen = [];
  while (seen.length < 42) seen.push(...(await numbers(tenant, `order=asc&limit=7&cursor=${seen.at(-1) ?? 0}`)));
  await writing;
  expect(seen).toEqual(Array.from({ length: 42 }, (_, index) => index + 1));
});

test("an export is filtered, safe in a spreadsheet and itself audited", async () => {
  const tenant = await createTenant();
  await record(tenant, { target_id: "1", target_label: "=1+1", metadata: { note: 'é "a",\nb' } });
  const [row, ...others] = parse((await tenant.api.get(`${LOG}/export?format=csv&action=deploy.finish`)).body, {
    columns: true,
  });
  expect([row.target_label, JSON.parse(row.metadata), others]).toEqual(["'=1+1", { note: 'é "a",\nb' }, []]);
  const lines = (await tenant.api.get(`${LOG}/export`)).body.trimEnd().split("\n");
  expect(lines.map((line) => JSON.parse(line).action).slice(2)).toEqual(["deploy.finish", "audit.export"]);
});

describe("verification", () => {
  const change = (fields) => (entries) => entries.with(2, { ...entries[2], ...fields });
  test.each([
    ["an edit", change({ metadata: { forged: true } }), 3, "altered"],
    ["an edited label", change({ actorLabel: "someone else" }), 3, "altered"],
    ["a label kept without its salt", change({ personalSalt: null }), 3, "altered"],
    ["a removal", (entries) => entries.toSpliced(2, 1), 3, "missing"],
    [
      "a reordering",
      ([a, b, c, d, ...rest]) => [a, b, { ...d, sequence: 3n }, { ...c, sequence: 4n }, ...rest],
      3,
      "altered",
    ],
    ["a cut start", (entries) => entries.slice(1), 1, "missing"],
    ["a cut end", (entries) => entries.slice(0, 4), 5, "missing"],
  ])("names %s", async (_, edit, sequence, kind) => {
    const tenant = await busyTenant();
    expect(await verify(tenant)).toMatchObject({ valid: true, checked: 6 });
    await tamper(tenant, edit);
    expect(await verify(tenant)).toMatchObject({ valid: false, checked: sequence - 1, problem: { sequence, kind } });
  });

  test("a head that was moved back stays exposed after later writes", async () => {
    const tenant = await busyTenant();
    await tamper(tenant, (entries) => entries.slice(0, 4));
    const { sequence, hash } = (await auditEntries(tenant.id)).at(-1);
    await tenant.transact(({ db }) => db.auditHead.updateMany({ data: { sequence, hash } }));
    await record(tenant);
    expect(await verify(tenant)).toMatchObject({ problem: { sequence: 5, kind: "missing" } });
  });

  test("a head kept elsewhere exposes a log that was restored from a backup", async () => {
    const tenant = await busyTenant();
    const backup = await tenant.transact(({ db }) => db.auditHead.findFirst());
    await record(tenant);
    const { head } = await verify(tenant);
    await tamper(tenant, (entries) => entries.slice(0, 6));
    await tenant.transact(({ db }) => db.auditHead.updateMany({ data: backup }));
    expect(await verify(tenant, `?head=${head}`)).toMatchObject({ problem: { sequence: 7, kind: "missing" } });
    await record(tenant);
    expect(await verify(tenant, `?head=${head}`)).toMatchObject({ problem: { sequence: 7, kind: "altered" } });
  });
});

describe("retention", () => {
  test("the nightly job archives and prunes only what is old, only where it is set", async () => {
    vi.useFakeTimers({ toFake: ["Date"], now: ago(20 * DAY), shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    const [limited, unlimited] = [await createTenant(), await createTenant()];
    await setAuditRetention(limited.caller, { days: 7, archive: true });
    vi.useRealTimers();
    await record(limited);
    await sweepAudit();

    await expect.poll(() => numbers(limited, "")).toEqual([5, 4]);
    await expectAudited(limited.id, "audit.prune", {
      actorType: "system",
      metadata: { first: 1, last: 3, archived: true },
    });
    expect(await verify(limited)).toMatchObject({ valid: true, checked: 2 });
    expect((await limited.api.get(`${LOG}/archives/1`)).body.trimEnd().split("\n")).toHaveLength(3);
    expect(await numbers(unlimited, "")).toEqual([2, 1]);
  });

  test("an account's history is kept for a year, and stays verifiable", async () => {
    vi.useFakeTimers({ toFake: ["Date"], now: ago(366 * DAY), shouldAdvanceTime: true });
    onTestFinished(() => vi.useRealTimers());
    const { id, user } = await createTenant();
    vi.setSystemTime(fromNow(2 * DAY));
    await renameAccount(user, { name: "Ada" });
    vi.useRealTimers();
    await sweepAudit();

    expect((await auditEntries(user.userId)).map(({ action }) => action)).toEqual(["account.rename", "audit.prune"]);
    expect(await verifyStream(user.userId)).toMatchObject({ valid: true, checked: 2 });
    expect(await auditEntries(id)).toHaveLength(2);
  });

  test("batches keep the chain verifiable throughout", async () => {
    const tenant = await busyTenant();
    const before = fromNow(1);
    await vi.waitUntil(() => Date.now() > before);
    const [, ...checks] = await Promise.all([
      pruneStream(tenant.id, { before, archive: false, batchSize: 2 }),
      verifyStream(tenant.id),
      verifyStream(tenant.id),
    ]);
    expect([...checks, await verify(tenant)]).toMatchObject([
      { valid: true },
      { valid: true },
      { valid: true, checked: 3 },
    ]);
  });

  test("a broken chain is not pruned away", async () => {
    const tenant = await busyTenant();
    await tamper(tenant, (entries) => entries.toSpliced(2, 1));
    await pruneStream(tenant.id, { before: fromNow(1000), archive: false });
    await expectAudited(tenant.id, "audit.prune_refuse", { outcome: "error" });
    expect(await verify(tenant)).toMatchObject({ problem: { sequence: 3 } });
  });
});
