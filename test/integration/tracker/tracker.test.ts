import { gzipSync } from "node:zlib";
import { buildSync } from "esbuild";
import { describe, expect, test } from "vitest";
import { useGatehouse } from "../../support/gatehouse";
import { client } from "../../support/http";
import { createTenant } from "../../support/tenants";
import { useTrackedPages } from "../../support/tracked-pages";

useGatehouse();
const visit = useTrackedPages();

const STUB = `<script>window.plausible=window.plausible||function(){(plausible.q=plausible.q||[]).push(arguments)};
  plausible.init=plausible.init||function(o){plausible.o=o||{}}</script>`;
const STAY = `<script>for (const type of ["click", "auxclick", "submit"]) document.addEventListener(type, (e) => {
  if (type === "submit" || e.target.closest("a")) e.preventDefault() })</script>`;
const tag = (attributes = "") => `<script defer data-domain="shop.test" ${attributes} src="/renamed.js"></script>`;
const pathOf = ({ u }) => u.replace(/^http:\/\/[^/]+/, "");
const names = (events) => events.map(({ n }) => n).sort();
const pages = (events) =>
  events
    .filter(({ n }) => n === "pageview")
    .map(pathOf)
    .sort();

/** Headless pages are always visible, so a test says when one is not. */
function fakeVisibility() {
  let hidden = location.search.includes("hidden");
  Object.defineProperty(document, "hidden", { get: () => hidden });
  window.setHidden = (value) => {
    hidden = value;
    document.dispatchEvent(new Event("visibilitychange", { bubbles: true }));
  };
}

describe("serving", () => {
  test("the default script is at most 2 KB gzipped, and may be loaded from anywhere", async () => {
    const { body, headers } = await client().get("/js/script.js");
    expect(gzipSync(body).length).toBeLessThanOrEqual(2000);
    expect(Object.fromEntries(headers)).toMatchObject({
      "content-type": "application/javascript",
      "content-encoding": "gzip",
      "cache-control": "public, max-age=86400",
      "access-control-allow-origin": "*",
      "cross-origin-resource-policy": "cross-origin",
    });
    expect((await client().get("/js/script.js", { "if-none-match": headers.get("etag") })).status).toBe(304);
  });

  test.each([
    ["plausible.js", 200],
    ["analytics.manual.hash.revenue.compat.pageleave.js", 200],
    ["p.js", 200],
    ["script.unheard-of.js", 404],
    ["pa-unknown12345.js", 404],
    [`pa-${"0".repeat(32)}.js`, 404],
  ])("%s gives %i", async (name, status) => {
    expect((await client().get(`/js/${name}`)).status).toBe(status);
  });
});

describe("pageviews", () => {
  test("follow pushState and popstate when the path changes, and replay the queue", async () => {
    const { page, settled } = await visit(`${STUB}<script>plausible("Early", {props: {a: 1}})</script>${tag()}`);
    await page.evaluate(() => {
      history.pushState({}, "", "/a");
      history.pushState({}, "", "/a?same");
      history.replaceState({}, "", "/replaced");
      history.pushState({}, "", "/b");
    });
    await page.goBack();
    await expect.poll(async () => pages(await settled())).toEqual(["/", "/a", "/b", "/replaced"]);
    expect(await settled()).toContainEqual(expect.objectContaining({ n: "Early", d: "shop.test", p: { a: 1 } }));
  });

  test("follow the hash too in hash mode, however it changes", async () => {
    const { page, settled } = await visit(tag(), { script: "script.hash.js" });
    await page.evaluate(() => void (location.hash = "#/cart"));
    await expect.poll(async () => pages(await settled())).toEqual(["/", "/#/cart"]);
    await page.evaluate(() => {
      history.pushState({}, "", "#/settings");
      history.pushState({}, "", "#/settings?tab=2");
    });
    await expect.poll(async () => pages(await settled())).toEqual(["/", "/#/cart", "/#/settings"]);
    expect((await settled()).map(({ h }) => h)).toEqual([1, 1, 1]);
  });

  test("follow replaceState to another page if the tag asks for it", async () => {
    const { page, settled } = await visit(tag("data-replace-state"));
    await page.evaluate(() => {
      for (const path of ["/?scrolled", "/step-2", "/step-2#field"]) history.replaceState({}, "", path);
    });
    await expect.poll(async () => pages(await settled())).toEqual(["/", "/step-2"]);
  });

  test("wait until a hidden page is seen, and count again when it is restored from the cache", async () => {
    const { page, settled } = await visit(tag(), { path: "/?hidden", before: fakeVisibility });
    expect(await settled()).toEqual([]);
    await page.evaluate(() => [false, true, false].forEach(setHidden));
    await expect.poll(async () => names(await settled())).toEqual(["pageview"]);
    await page.evaluate(() => dispatchEvent(new PageTransitionEvent("pageshow", { persisted: true })));
    await expect.poll(async () => names(await settled())).toEqual(["pageview", "pageview"]);
  });

  test("obey data-include and data-exclude, and carry event- attributes", async () => {
    const attributes = 'data-include="/docs/**, /blog/*" data-exclude="/docs/private" event-author="Ada"';
    const { page, settled } = await visit(tag(attributes), { script: "script.exclusions.pageview-props.js" });
    await page.evaluate(() => {
      for (const path of ["/docs/a/b", "/docs/private/", "/blog/x", "/blog/x/y"]) history.pushState({}, "", path);
    });
    await expect.poll(async () => pages(await settled())).toEqual(["/blog/x", "/docs/a/b"]);
    expect((await settled())[0].p).toEqual({ author: "Ada" });
  });

  test("are left to the page in manual mode, and to commands in the oldest script", async () => {
    const manual = await visit(tag(), { script: "script.manual.js" });
    await manual.page.evaluate(() => plausible("pageview", { u: "http://shop.test/masked" }));
    await expect.poll(async () => pages(await manual.settled())).toEqual(["/masked"]);

    const calls = `<script>plausible("page"); plausible("trigger", "Signup")</script>`;
    const oldest = await visit(STUB + calls + tag(), { script: "p.js" });
    await expect.poll(() => names(oldest.sent())).toEqual(["Signup", "pageview"]);
  });
});

test("engagement reports depth and time for the page that was read, once for each gain", async () => {
  const html = `${tag()}<body style="margin:0"><div style="height:2000px"></div>`;
  const { page, sent, settled } = await visit(html, { before: fakeVisibility });
  const engagement = () => sent().filter(({ n }) => n === "engagement");
  await page.evaluate(() => {
    const now = Date.now;
    Date.now = () => now() + 60_000;
    scrollTo(0, 500);
    [true, false, true, false].forEach(setHidden);
  });
  await settled();
  await expect.poll(engagement).toMatchObject([{ sd: 50 }]);
  expect(engagement()[0].e).toBeGreaterThanOrEqual(60_000);

  await page.evaluate(async () => {
    scrollTo(0, 1500);
    await new Promise((resolve) => requestAnimationFrame(() => requestAnimationFrame(resolve)));
    history.pushState({}, "", "/next");
  });
  await expect
    .poll(() => engagement().map((event) => [pathOf(event), event.sd]))
    .toEqual([
      ["/", 50],
      ["/", 100],
    ]);
  expect(engagement()[1].e).toBeLessThan(60_000);
});

test("a click or a submit gives one event at most", async () => {
  const html = `${tag('add-file-types="iso"')}${STAY}
    <a href="http://elsewhere.test/x?y"><b>out</b></a> <a href="/f.iso?token=1">file</a> <a href="/f.html">page</a>
    <a href="mailto:a@shop.test">mail</a>
    <p class="plausible-event-name=Buy+Now plausible-event-plan--pro plausible-revenue-amount=9.5 plausible-revenue-currency=EUR">
      <a href="http://elsewhere.test/buy">tagged</a></p>
    <form><button>plain</button></form> <form><input required><button>invalid</button></form>
    <form class="plausible-event-name=Join"><button>join</button></form>`;
  const script = "script.outbound-links.file-downloads.tagged-events.form-submissions.js";
  const { page, origin, settled } = await visit(html, { script });
  for (const label of ["out", "file", "page", "mail", "tagged", "plain", "invalid", "join"]) {
    await page.getByText(label, { exact: true }).click();
  }
  await page.getByText("out").click({ button: "middle" });
  await page.getByText("out").click({ button: "right" });
  const outbound = { n: "Outbound Link: Click", p: { url: "http://elsewhere.test/x?y" } };
  await expect
    .poll(async () => (await settled()).sort((a, b) => a.n.localeCompare(b.n)))
    .toMatchObject([
      { n: "Buy Now", p: { plan: "pro", url: "http://elsewhere.test/buy" }, $: { amount: "9.5", currency: "EUR" } },
      { n: "File Download", p: { url: `${origin}/f.iso` } },
      { n: "Form: Submission" },
      { n: "Join" },
      outbound,
      outbound,
      { n: "pageview" },
    ]);
});

test("a file that the page makes is one download, named without its content", async () => {
  const html = `${tag()}${STAY}<a id="blob" download="export.csv">blob</a> <a download="note" href="data:,secret">data</a>
    <a href="/export?id=1" download>marked</a> <a href="/SCAN.PDF">capitals</a> <a href="data:,shown">shown</a>
    <script>blob.href = URL.createObjectURL(new Blob(["a"]))</script>`;
  const { page, origin, settled } = await visit(html, { script: "script.file-downloads.outbound-links.js" });
  for (const label of ["blob", "data", "marked", "capitals", "shown"])
    await page.getByText(label, { exact: true }).click();
  await page.evaluate(() =>
    Object.assign(document.createElement("a"), { href: blob.href, download: "detached.json" }).click(),
  );
  await expect
    .poll(async () => (await settled()).flatMap(({ n, p }) => (n === "File Download" ? p.url : [])).sort())
    .toEqual(["detached.json", "export.csv", `${origin}/SCAN.PDF`, `${origin}/export`, "note"]);
});

describe("ignoring", () => {
  const outcome = (page) => page.evaluate(() => new Promise((callback) => plausible("Try", { callback })));

  test("localhost and automation are ignored with a reason, unless the script is local", async () => {
    const local = await visit(tag(), { host: "localhost" });
    expect(await outcome(local.page)).toBeUndefined();
    expect(local.logged).toContain("Gatehouse: ignoring pageview: localhost");
    const automated = await visit(tag(), { before: () => void (window.Cypress = {}) });
    expect(await outcome(automated.page)).toBeUndefined();
    const allowed = await visit(tag("data-debug"), { host: "localhost", script: "script.local.js" });
    expect(await outcome(allowed.page)).toEqual({ status: 202 });
    expect(allowed.logged.join()).toContain("Gatehouse: sending");
  });

  test("opting out lasts across pages until opting in", async () => {
    const { page } = await visit(tag());
    await page.evaluate(() => plausible.optOut());
    await page.reload();
    expect(await outcome(page)).toBeUndefined();
    await page.evaluate(() => plausible.optIn());
    expect(await outcome(page)).toEqual({ status: 202 });
  });

  test("with storage, history and fetch forbidden nothing is thrown, and links still open", async () => {
    const before = () => {
      const forbid = () => {
        throw new Error("forbidden");
      };
      Object.defineProperty(window, "localStorage", { get: forbid });
      Object.freeze(history);
      window.fetch = forbid;
    };
    const html = `${tag()}<a class="plausible-event-name=Go" href="/blank">go</a>`;
    const { page } = await visit(html, { before, script: "script.tagged-events.js" });
    expect(await outcome(page)).toHaveProperty("error");
    await page.evaluate(() => {
      const props = {};
      props.self = props;
      plausible("Circular", { props, callback: () => null.fails });
      plausible(undefined, null);
      plausible.optOut();
    });
    expect(await outcome(page)).toBeUndefined();
    await page.getByText("go").click();
    await page.getByText("Blank").waitFor();
  });
});

test("a batch waits, is flushed when the page is left, and survives one bad event", async () => {
  const { page, origin, requests, sent } = await visit(tag('data-interval="600000"'), { script: "script.batch.js" });
  await page.evaluate(() => {
    plausible("");
    plausible.flush();
  });
  await expect.poll(() => names(sent())).toEqual(["pageview"]);
  await page.evaluate(() => ["One", "Two"].forEach((name) => void plausible(name)));
  await page.goto(`${origin}/blank`);
  await expect.poll(() => names(sent())).toEqual(["One", "Two", "engagement", "pageview"]);
  expect(requests.find(({ body }) => body.events?.[0].n === "One").body.events[1].n).toBe("Two");
});

describe("against the server", () => {
  async function newSite(fields) {
    const { api, addSite } = await createTenant();
    const site = await addSite(fields);
    const count = async (...dimensions) => {
      const query = { site_id: site.domain, metrics: ["events"], date_range: "all", dimensions };
      const filters = [["is_not", "event:name", ["engagement"]]];
      return (await api.post("/api/v2/query", { ...query, filters })).body.results.map((row) =>
        row.dimensions.join(" "),
      );
    };
    return { api, site, count };
  }

  test("a site's own script waits for init, takes its options and hooks, and answers to an adopted id", async () => {
    const { api, site, count } = await newSite({ tracker_script_configuration: { outbound_links: true } });
    await api.put(`/api/v1/sites/${site.domain}`, { script_id: "pa-FromPlausible_1" });
    expect((await client().get(`/js/${site.tracker_script_configuration.id}.js`)).status).toBe(200);
    const html = `${STUB}${STAY}<script>plausible("Queued"); plausible("Dropped")</script>
      <script src="${process.env.BASE_URL}/js/pa-FromPlausible_1.js"></script><a href="http://elsewhere.test/">out</a>`;
    const { page, logged } = await visit(html);
    await page.evaluate(() => {
      plausible.hooks = [(payload) => void (payload.p.via += "+hook")];
      plausible.init({
        domain: "ignored.test",
        customProperties: (name) => ({ via: name.length }),
        transformRequest: (payload) => payload.n !== "Dropped" && payload,
      });
      plausible.init();
    });
    await page.getByText("out").click();
    await expect
      .poll(() => count("event:name", "event:props:via"))
      .toEqual(["Outbound Link: Click 20+hook", "Queued 6+hook", "pageview 8+hook"]);
    expect(logged).toContain("Gatehouse: already started");
  });

  test("track_404_pages reports a missing page once, and a new site's script follows replaceState", async () => {
    const { site } = await newSite({ tracker_script_configuration: { track_404_pages: true } });
    const script = `${site.tracker_script_configuration.id}.js`;
    const html = `${STUB}<script>plausible.init({ endpoint: "/api/event" })</script><script src="/renamed.js"></script>`;
    const missing = await visit(html, { script, path: "/missing" });
    await expect.poll(async () => names(await missing.settled())).toEqual(["404", "pageview"]);
    await missing.page.evaluate(() => plausible("404"));
    expect(names(await missing.settled())).toEqual(["404", "pageview"]);
    const found = await visit(html, { script });
    await found.page.evaluate(() => history.replaceState({}, "", "/home"));
    await expect.poll(async () => names(await found.settled())).toEqual(["pageview", "pageview"]);
  });

  test("@plausible-analytics/tracker works unchanged", async () => {
    const { site, count } = await newSite();
    await visit(`<script type="module">
      import { init, track } from "/node_modules/@plausible-analytics/tracker/plausible.js";
      init({ domain: "${site.domain}", endpoint: "${process.env.BASE_URL}/api/event" });
      track("Signup", { props: { plan: "pro" } });</script>`);
    await expect.poll(() => count("event:name", "event:props:plan")).toEqual(["Signup pro", "pageview (none)"]);
  });

  test("plausible-tracker works unchanged, and its screen width is kept", async () => {
    const { site, count } = await newSite();
    const contents = `import Plausible from "plausible-tracker";
      const tracker = Plausible({ domain: "${site.domain}", apiHost: "${process.env.BASE_URL}" });
      tracker.trackPageview({}, { props: { plan: "free" } });`;
    const { outputFiles } = buildSync({ stdin: { contents, resolveDir: "." }, bundle: true, write: false });
    await visit(`<script>${outputFiles[0].text}</script>`);
    await expect.poll(() => count("event:props:plan", "visit:screen_size")).toEqual(["free 800"]);
  });
});
