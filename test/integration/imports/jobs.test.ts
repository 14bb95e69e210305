import fc from "fast-check";
import { afterAll, beforeEach, describe, expect, test } from "vitest";
import { purgeHiddenRows } from "@/lib/deletions/cross-tenant/purge-hidden-rows";
import { BATCH_SIZES } from "@/lib/imports/limits";
import { purgeImport } from "@/lib/imports/purge-import";
import { runImport } from "@/lib/imports/run-import";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { useGatehouse } from "../../support/gatehouse";
import { googleError, serveGoogleAnalytics } from "../../support/google-analytics";
import { formOf } from "../../support/imports";
import { siteUnderTest } from "../../support/stats";
import { auditEntries, expectAudited } from "../../support/tenants";

// No worker runs here. Each test makes the attempts itself, so that it can cut one short at an exact step.
const google = await serveGoogleAnalytics();
useGatehouse({ worker: false, settings: google.settings });
afterAll(google.close);

const imports = { include: { imports: true } };
const ROWS = 260;
Object.assign(BATCH_SIZES, { rows: 250, sliceCharacters: 30_000 });
const lines = (header, lineOf) => [header, ...Array.from({ length: ROWS }, (_, n) => lineOf(n))].join("\n");
const dayOf = (n) => `2024-0${1 + (n % 2)}-15`;

/** Each is two batches, with a pageview and a visit for every row. */
const FILES = {
  plausible: { "visitors.csv": lines("date,visitors,visits,pageviews", (n) => `${dayOf(n)},1,1,1`) },
  umami: { "e.csv": lines("session_id,url_path,event_type,created_at", (n) => `s${n},/,1,${dayOf(n)} 10:00:00`) },
  gatehouse: {
    "events.csv": lines("timestamp,visitor_id,visit_id,name", (n) => `${dayOf(n)},${n},${n},pageview`),
    "visits.csv": lines("start,visitor_id,visit_id,is_bounce,pageviews", (n) => `${dayOf(n)},${n},${n},1,1`),
  },
};

let site;
beforeEach(async () => {
  site = await siteUnderTest();
  Object.assign(google, { requests: [], interfere: () => undefined });
});

const upload = async (files) => (await site.api.post(`${site.path}/imports`, formOf(files))).body.id;
const status = async (id) => (await site.api.get(`/api/v1/imports/${id}`)).body;
const totals = () => site.rows(["visits", "pageviews"], [], { ...imports, date_range: ["2024-01-01", "2024-12-31"] });
const job = (fields) => ({ organizationId: site.tenant.id, transact: site.tenant.transact, ...fields });

/** An attempt that dies after ClickHouse has taken a batch, and before the checkpoint of that batch is committed. */
async function crashAfterWriting(id, isFatal) {
  const transact = (work) =>
    site.tenant.transact(async (unit) => {
      const result = await work(unit);
      const { checkpoint } = await unit.db.import.findUnique({ where: { id } });
      if (checkpoint && isFatal(checkpoint)) throw new Error("Killed.");
      return result;
    });
  await expect(runImport(job({ transact }), id)).rejects.toThrow("Killed.");
}

async function leftovers() {
  await purgeHiddenRows();
  const counts = ["events", "visits", "imported_totals", "import_scratch"].map(
    (table) => `(SELECT count() FROM ${table} WHERE site_id = {owner:UUID})`,
  );
  const [{ rows }] = await queryOwnedRows(site.owner, `SELECT ${counts.join(" + ")} AS rows`);
  let files = 0;
  for await (const key of fileStore().keys()) files += Number(key.startsWith(site.tenant.id));
  return rows + files;
}

test.each([
  ["plausible", ({ copied }) => copied === ROWS],
  ["umami", ({ slice }) => slice === 2],
  ["gatehouse", ({ copied }) => copied === 500],
])("a crashed %s import stays invisible, resumes, and doubles no row", async (source, isFatal) => {
  const id = await upload(FILES[source]);
  await crashAfterWriting(id, isFatal);
  expect(await status(id)).toMatchObject({ source, status: "running", progress: expect.toSatisfy((n) => n > 20) });
  expect(await leftovers()).toBeGreaterThan(ROWS);
  expect(await totals()).toEqual([[0, 0]]);

  await runImport(job(), id);
  expect(await status(id)).toMatchObject({ status: "completed", progress: 100, rows: ROWS });
  expect(await totals()).toEqual([[ROWS, ROWS]]);
  expect(await site.rows(["visits"], ["visit:entry_page"], imports)).toHaveLength(source === "plausible" ? 0 : 1);

  await site.api.delete(`/api/v1/imports/${id}`);
  expect(await totals()).toEqual([[0, 0]]);
  await purgeImport(job(), id);
  expect(await leftovers()).toBe(0);
});

test("an import whose days changed between attempts fails rather than miscount", async () => {
  const id = await upload(FILES.gatehouse);
  await crashAfterWriting(id, ({ copied }) => copied === 500);
  await site.backfill([{ timestamp: "2024-02-01T10:00:00Z" }]);
  await runImport(job(), id);
  expect((await status(id)).error).toContain("Start it again");
  expect(await totals()).toEqual([[1, 1]]);
});

test("a bad cell far down fails the import for good, and what was written is purged", async () => {
  const id = await upload({ "visitors.csv": `${FILES.plausible["visitors.csv"]}\n2024-03-01,many,1,1` });
  await runImport(job(), id);
  expect(await status(id)).toMatchObject({
    status: "failed",
    rows: 0,
    error: `visitors.csv, line ${ROWS + 2}, column visitors: "many" is not a whole number of 0 or more.`,
  });
  expect(await totals()).toEqual([[0, 0]]);
  await purgeImport(job(), id);
  expect(await leftovers()).toBe(0);
  await expectAudited(site.tenant.id, "import.fail", { outcome: "failure" });
});

test("damaged files of every source are refused or imported, and never make an attempt throw", async () => {
  const samples = Object.values(FILES).map((files) =>
    Object.values(files).map((text) => text.split("\n", 3).join("\n")),
  );
  const change = fc.tuple(fc.nat(), fc.constantFrom(...Buffer.from('",;\n\0-9%\\\xff', "latin1")));
  const damage = fc.tuple(fc.constantFrom(...samples), fc.array(change, { minLength: 1, maxLength: 2 }));
  for (const [texts, changes] of fc.sample(damage, { seed: 8, numRuns: 45, unbiased: true })) {
    const files = texts.map((text) => Buffer.from(text));
    for (const [at, value] of changes) files[0][at % files[0].length] = value;
    const { status: code, body } = await site.api.post(`${site.path}/imports`, formOf({ ...files }));
    expect([202, 422]).toContain(code);
    if (code === 422) continue;
    await runImport(job(), body.id);
    expect((await status(body.id)).finished_at).not.toBeNull();
    await site.api.delete(`/api/v1/imports/${body.id}`);
  }
});

describe("Google Analytics", () => {
  const start = (fields) =>
    site.api.post(`${site.path}/imports/ga4`, { property_id: "1", credentials: google.keyFile, ...fields });
  const isSecondPageOfPages = ({ dimensions, offset }) => dimensions[1]?.name === "hostName" && offset === 2;

  test("a service account's reports are paged through and take our names", async () => {
    const { id } = (await start({ credentials: JSON.stringify(google.keyFile) })).body;
    await runImport(job(), id);
    expect(await status(id)).toMatchObject({
      rows: 27,
      first_day: "2024-01-01",
      last_day: "2024-01-03",
      notes: [expect.stringContaining("Europe/Berlin"), "Google may have withheld small counts of locations."],
    });
    const top = await site.rows(["visitors", "visits", "pageviews", "bounce_rate", "visit_duration"], [], imports);
    expect(top).toEqual([[30, 36, 90, 25, 50]]);
    for (const names of [
      { "visit:source": "Google", "visit:channel": "Organic Search" },
      { "event:page": "/pricing" },
      { "event:name": "Outbound Link: Click" },
      { "visit:country": "DE", "visit:region": "DE-BE", "visit:city_name": "Berlin" },
      { "visit:device": "Mobile" },
      { "visit:browser": "Mobile App" },
      { "visit:os": "Mac" },
    ]) {
      expect(await site.rows(["visitors"], Object.keys(names), imports)).toEqual([[...Object.values(names), 30]]);
    }
    // Google calls the campaign of these visits "(organic)", which is none.
    expect(await site.rows(["visitors"], ["visit:utm_medium"], imports)).toEqual([["organic", 30]]);
    expect(await site.rows(["visitors"], ["visit:utm_campaign"], imports)).toEqual([]);
  });

  test.each([
    [{ property_id: "G-ABC" }, "not the id that starts with G-"],
    [{ property_id: "2" }, "No access to this property."],
    [{ credentials: { ...google.oauth, refresh_token: "dead" } }, "The grant is not valid."],
    [{ credentials: { ...google.keyFile, private_key: "none" } }, "not an RSA key"],
  ])("what could not work is refused at once: %#", async (fields, reason) => {
    expect((await start(fields)).body.error).toMatchObject({
      code: "invalid",
      message: expect.stringContaining(reason),
    });
  });

  test("a range without rows says so", async () => {
    const { id } = (await start({ start_date: "2020-01-01", end_date: "2020-12-31" })).body;
    await runImport(job(), id);
    expect((await status(id)).error).toBe("Nothing was imported. There are no rows.");
  });

  test("after an outage and a spent quota it goes on at the same page, and then forgets its credentials", async () => {
    const { id } = (await start({ credentials: google.oauth })).body;
    google.interfere = (request) =>
      isSecondPageOfPages(request) ? googleError(503, "UNAVAILABLE", "Down.") : undefined;
    await expect(runImport(job(), id)).rejects.toThrow("Google is not answering");
    google.interfere = () => googleError(429, "RESOURCE_EXHAUSTED", "No tokens.");
    await runImport(job(), id);
    expect(await status(id)).toMatchObject({ status: "running", notes: [expect.stringContaining("quota")] });
    const outbox = await crossTenantDatabase().outboxJob.findMany({ where: { organizationId: site.tenant.id } });
    expect(Math.max(...outbox.map(({ runAt }) => runAt - Date.now()))).toBeGreaterThan(3_600_000);
    const stored = () => crossTenantDatabase().import.findUnique({ where: { id } });
    const everything = [outbox, await stored(), (await auditEntries(site.tenant.id)).map(({ metadata }) => metadata)];
    expect(JSON.stringify(everything.flat().map((row) => ({ ...row, id: null })))).not.toContain(
      google.oauth.refresh_token,
    );

    Object.assign(google, { requests: [], interfere: () => undefined });
    await runImport(job(), id);
    expect(google.requests[0]).toSatisfy(isSecondPageOfPages);
    expect(await stored()).toMatchObject({ status: "completed", rows: 27, arguments: null });
    expect(await site.rows(["pageviews"], ["event:page"], imports)).toEqual([["/pricing", 90]]);
  });

  test("the last attempt of an outage fails the import", async () => {
    google.interfere = () => googleError(500, "INTERNAL", "Down.");
    const { id } = (await start()).body;
    await runImport(job({ isLastAttempt: true }), id);
    expect(await status(id)).toMatchObject({ status: "failed", error: "Google is not answering. Try again later." });
  });

  test.each([
    ["cancelling", (id) => site.api.post(`/api/v1/imports/${id}/cancel`), { status: "failed", error: "Cancelled." }],
    ["a reset", () => site.api.post(`${site.path}/reset`), { error: { code: "not_found" } }],
  ])("%s stops an import in mid-run, and leaves nothing", async (_, stop, outcome) => {
    const { id } = (await start()).body;
    google.interfere = async (request) => void (isSecondPageOfPages(request) && (await stop(id)));
    await runImport(job(), id);
    expect(google.requests.at(-1)).toSatisfy(isSecondPageOfPages);
    expect(await status(id)).toMatchObject(outcome);
    await purgeImport(job(), id);
    expect(await leftovers()).toBe(0);
    expect(await crossTenantDatabase().import.count({ where: { id, arguments: { not: null } } })).toBe(0);
  });

  test("a site's imports take turns, so two of the same days count once", async () => {
    const [first, second] = [(await start()).body.id, (await start()).body.id];
    google.interfere = async (request) => void (isSecondPageOfPages(request) && (await runImport(job(), second)));
    await runImport(job(), first);
    expect((await status(second)).status).toBe("pending");
    google.interfere = () => undefined;
    await runImport(job(), second);
    expect((await status(second)).days_left_out).toEqual([
      { from: "2024-01-01", to: "2024-01-03", reason: "already_imported" },
    ]);
    expect(await totals()).toEqual([[36, 90]]);
  });
});
