// Imports real export files through the API, and checks the totals that a correct read of each gives.
import assert from "node:assert/strict";
import { once } from "node:events";
import { readdirSync, readFileSync } from "node:fs";
import { createServer } from "node:http";
import path from "node:path";
import { buffer, json } from "node:stream/consumers";
import { setTimeout as pause } from "node:timers/promises";
import { parse } from "csv-parse/sync";
import yauzl from "yauzl";
import { ZipFile } from "yazl";
import { withInstance } from "./fresh-instance.mjs";
import { GA4, OLD_COLUMNS, PLAUSIBLE, REPORTS } from "./import-sample-totals.mjs";

const [folder] = process.argv.slice(2);
if (!folder) throw new Error("Usage: node scripts/check-import-samples.mjs FOLDER");

const read = (...names) => readFileSync(path.join(folder, ...names));
const filesIn = (name) => readdirSync(path.join(folder, name)).map((file) => [file, read(name, file)]);
const sum = (numbers) => numbers.reduce((total, number) => total + number, 0);

async function zipped(files) {
  const zip = new ZipFile();
  for (const [name, bytes] of files) zip.addBuffer(bytes, name, { compress: false });
  zip.end();
  return [["example_com_20240123.zip", await buffer(zip.outputStream)]];
}

/** Answers with Google's recorded report that has the dimensions asked for, 200 rows at a time. Property 2 is refused. */
async function serveGoogle() {
  const reports = filesIn("ga4-api").flatMap(([, bytes]) => JSON.parse(bytes).reports ?? []);
  const namesOf = (list) => String(list.map(({ name }) => name));
  const server = createServer(async (request, response) => {
    if (request.url === "/token") return response.end(JSON.stringify({ access_token: "token" }));
    if (request.url.includes("/2:")) return response.writeHead(403).end(read("ga4-api/error-api-disabled.json"));
    const { dimensions, limit, offset = 0 } = await json(request);
    const report = reports.find(({ dimensionHeaders }) => namesOf(dimensionHeaders) === namesOf(dimensions));
    response.end(JSON.stringify({ ...report, rows: report.rows.slice(offset, offset + Math.min(limit, 200)) }));
  });
  await once(server.listen(0, "127.0.0.1").unref(), "listening");
  return `http://127.0.0.1:${server.address().port}`;
}

function clientOf({ url, key }) {
  async function call(method, route, body) {
    const sent = body instanceof FormData ? body : JSON.stringify(body);
    const answer = await fetch(url + route, { method, body: sent, headers: { authorization: `Bearer ${key}` } });
    return route.endsWith("/download") ? Buffer.from(await answer.arrayBuffer()) : answer.json();
  }
  async function ended(started, kind = "imports") {
    let job = await started;
    while (["pending", "running"].includes(job.status))
      job = await pause(100).then(() => call("GET", `/api/v1/${kind}/${job.id}`));
    return job;
  }
  function upload(route, files) {
    const form = new FormData();
    for (const [name, bytes] of files) form.append("file", new Blob([bytes]), name);
    return ended(call("POST", route, form));
  }
  async function addSite(domain, timezone = "Etc/UTC") {
    await call("POST", "/api/v1/sites", { domain, timezone });
    const route = `/api/v1/sites/${domain}`;
    async function ask(metrics, dimensions = [], rest = {}) {
      const query = { site_id: domain, date_range: "all", include: { imports: true }, metrics, dimensions, ...rest };
      const { results, error } = await call("POST", "/api/v2/query", query);
      assert.ok(results, error);
      return results.map((row) => [...row.dimensions, ...row.metrics]);
    }
    return { route, ask, upload: (files) => upload(`${route}/imports`, files) };
  }
  return { call, ended, upload, addSite };
}

/** The columns of each file of the site's history as it is exported, summed. The Stats API gives only their ratios. */
async function exportedSums(api, site) {
  const { id } = await api.ended(api.call("POST", `${site.route}/exports`, { kind: "history" }), "exports");
  const zip = await yauzl.fromBufferPromise(await api.call("GET", `/api/v1/exports/${id}/download`));
  const sums = {};
  for await (const entry of zip.eachEntry()) {
    const rows = parse(await buffer(await zip.openReadStreamPromise(entry)), { columns: true });
    sums[/^imported_(\D+)_\d/.exec(entry.fileName)[1]] = (column) => sum(rows.map((row) => Number(row[column])));
  }
  return sums;
}

async function checkTotals(api, site, done, { days, top, reports }) {
  assert.equal(done.status, "completed", JSON.stringify(done));
  assert.equal(done.rows, sum(Object.values(reports).map(({ rows }) => rows)));
  const metrics = ["visitors", "visits", "pageviews", "bounce_rate", "visit_duration", "views_per_visit"];
  assert.deepEqual(await site.ask(metrics), [top]);
  const dates = (await site.ask(["visitors"], ["time:day"])).map(([date]) => date);
  assert.deepEqual([dates[0], dates.at(-1)], days);
  const stored = await exportedSums(api, site);
  for (const [report, { rows, by = {}, ...sums }] of Object.entries(reports)) {
    for (const [column, total] of Object.entries(sums))
      assert.equal(stored[report](column), total, `${report} ${column}`);
    const { dimension, metric = "visitors" } = REPORTS[report];
    const breakdown = await site.ask(["visitors"], dimension ? [dimension] : []);
    assert.equal(sum(breakdown.map((row) => row.at(-1))), sums.visitors, `${report} by ${dimension}`);
    for (const [name, expected] of Object.entries(by)) {
      const found = Object.fromEntries(await site.ask([metric], [name]));
      for (const [value, count] of Object.entries(expected)) assert.equal(found[value], count, `${name} ${value}`);
    }
  }
}

const CHECKS = {
  async "Plausible's export, zipped"(api) {
    const site = await api.addSite("plausible.example");
    await checkTotals(api, site, await site.upload(await zipped(filesIn("plausible-export"))), PLAUSIBLE);
  },
  async "Plausible's old columns, loose"(api) {
    const site = await api.addSite("old.example");
    await checkTotals(api, site, await site.upload(filesIn("plausible-old-columns")), OLD_COLUMNS);
  },
  async GA4(api) {
    const site = await api.addSite("ga4.example", "Europe/Amsterdam");
    const credentials = { client_id: "a", client_secret: "b", refresh_token: "c" };
    const start = (property_id) =>
      api.ended(api.call("POST", `${site.route}/imports/ga4`, { property_id, credentials }));
    assert.match((await start("2")).error.message, /has not been used in project/);
    await checkTotals(api, site, await start("1"), GA4);
  },
  async "exports without history"(api) {
    const site = await api.addSite("wrong.example");
    const dashboard = filesIn("plausible-dashboard-export");
    for (const files of [await zipped(dashboard), ...dashboard.map((file) => [file])]) {
      assert.match((await site.upload(files)).error.message, /Fetch the full export/);
    }
    assert.match((await site.upload(filesIn("ga4-ui"))).error.message, /through the Data API/);
  },
  async Umami(api) {
    const site = await api.addSite("umami.example", "America/New_York");
    assert.equal((await site.upload(await zipped(filesIn("umami")))).rows, 22);
    const metrics = ["visitors", "visits", "pageviews", "events", "bounce_rate", "visit_duration"];
    assert.deepEqual(await site.ask(metrics), [[3, 3, 3, 22, 0, Math.round(32 / 3)]]);
    const by = async (metric, dimension) => Object.fromEntries(await site.ask([metric], [dimension]));
    const events = await by("events", "event:name");
    const counts = [events.settings_close, events.theme_change, events.minesweeper_open, events.outbound_link_click];
    assert.deepEqual(counts, [6, 3, 3, 3]);
    assert.deepEqual(Object.values(events).sort(), [2, 2, 3, 3, 3, 3, 6]);
    assert.deepEqual(await by("visits", "visit:source"), { Instagram: 2, "Direct / None": 1 });
    assert.deepEqual(await by("visits", "visit:device"), { Mobile: 2, Desktop: 1 });
    assert.deepEqual(await by("visits", "visit:country"), { US: 2, CA: 1 });
    assert.equal((await by("visits", "time:day"))["2026-05-22"], 1);
    assert.deepEqual(await by("events", "event:props:theme"), { "(none)": 22 });
  },
  async links(api) {
    const known = new Set();
    async function imported(name) {
      const { rows, problems } = await api.upload("/api/v1/links/import", [[name, read("links", name)]]);
      const pages = await Promise.all([false, true].map((is) => api.call("GET", `/api/v1/links?archived=${is}`)));
      const links = pages.flatMap(({ data }) => data).filter(({ id }) => !known.has(id) && known.add(id));
      assert.equal(rows, links.length);
      const refused = problems.map(({ message }) => /column ([^:]+):/.exec(message)[1]);
      const count = (test) => links.filter(test).length;
      return { links, refused, count, of: Object.fromEntries(links.map((link) => [link.key, link])) };
    }
    const shlink = await imported("shlink.csv");
    const tagged = ["me", "code"].map((tag) => shlink.count(({ tags }) => tags.includes(tag)));
    assert.deepEqual([shlink.count((link) => link.total_clicks === 0), shlink.links.length, ...tagged], [12, 12, 9, 3]);
    assert.deepEqual([shlink.of.no.created_at, shlink.count(({ title }) => !title)], ["2025-12-05T00:57:07.000Z", 2]);
    const { links, of } = await imported("shlink-semicolons.csv");
    assert.deepEqual([links.length, of.abc.domain, of.def.tags], [3, "localhost", ["foo", "baz"]]);
    const addresses = (await imported("rebrandly.csv")).links.map(({ domain, key }) => `${domain}/${key}`);
    assert.deepEqual(addresses.sort(), ["mysite.link/blog", "mysite.link/product"]);
    const bitly = await imported("bitly.csv");
    const states = bitly.links.map((link) => [link.total_clicks, link.archived_at !== null]);
    assert.deepEqual([...states, bitly.refused], [[1234, false], [9, true], ["Destination URL"]]);
    const shortio = await imported("shortio.csv");
    const { LaunchCase: launch, evergreen } = shortio.of;
    assert.deepEqual([shortio.links.length, launch.total_clicks, evergreen.total_clicks], [2, 245, 0]);
    assert.deepEqual([launch.expires_at, shortio.refused], ["2027-05-01T08:00:00.000Z", ["originalURL"]]);
    assert.notEqual(launch.domain, evergreen.domain);
  },
};

const google = await serveGoogle();
const settings = { GOOGLE_ANALYTICS_URL: google, GOOGLE_TOKEN_URL: `${google}/token` };

await withInstance(
  async (instance) => {
    for (const [name, check] of Object.entries(CHECKS)) {
      try {
        await check(clientOf(instance));
        console.log(`${name}: right`);
      } catch (error) {
        console.error(`${name}: wrong`, error);
        process.exitCode = 1;
      }
    }
  },
  { settings },
);
