import { buffer } from "node:stream/consumers";
import pg from "pg";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { readRuntime } from "@/server/supervisor/data-folder";
import { expectPresentable, useBrowser } from "../support/browser";
import { client, serve } from "../support/http";

const world = useBrowser();
const DOMAIN = "shop.test";
const MARKUP = "/<img src=x onerror=alert(1)>,a&b=50%";
const WEEK = "period=custom&from=2024-03-04&to=2024-03-10";
let owner;
let home;

function view(visitor, day, minute, pathname, rest = {}) {
  const timestamp = `2024-03-${day}T10:0${minute}:00Z`;
  return JSON.stringify({ visitor, timestamp, name: "pageview", hostname: DOMAIN, pathname, ...rest });
}

beforeAll(async () => {
  owner = await world.signedInOwner();
  home = `/${owner.slug}/sites/${DOMAIN}`;
  await owner.api.post("/api/v1/sites", { domain: DOMAIN });
  const events = [
    view("before", "01", 0, "/"),
    view("a", "05", 0, "/", { source: "Bing", country: "DE" }),
    view("a", "05", 1, "/pricing"),
    view("a", "05", 2, "/pricing", { name: "Signup", props: { plan: "pro" } }),
    view("b", "06", 0, "/pricing", { source: "Bing", country: "FR" }),
    view("c", "07", 0, MARKUP, { source: "Forum", country: "DE" }),
    ...Array.from({ length: 60 }, (_, index) => view("crawler", "08", 0, `/item/${100 + index}`)),
  ];
  await owner.api.post(`/api/v1/sites/${DOMAIN}/backfill`, events.join("\n"));
});

const expectVisitors = (page, count) =>
  expect.poll(() => page.getByTestId("visitors").textContent()).toBe(String(count));
const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const searchOf = (page) => new URL(page.url()).search;
const settled = (page) => expect.poll(() => page.locator("[aria-busy=true]").count()).toBe(0);

/** No report falls due during a test, so the tokens that its links would hold are read from the store. */
async function unsubscribePaths() {
  const store = new pg.Client(readRuntime(world.instance.environment.DATA_DIR).urls.DATABASE_URL);
  await store.connect();
  await store.query("SET ROLE gatehouse_system");
  const { rows } = await store.query('SELECT token FROM "Subscription" ORDER BY kind');
  await store.end();
  return rows.map(({ token }) => `/unsubscribe/${token}`);
}

test("filtering, comparing and going back all live in the address", async () => {
  const { page } = owner;
  const errors = [];
  page.on("pageerror", (error) => errors.push(error.message));
  await page.goto(`${home}?${WEEK}`);
  await expectVisitors(page, 4);
  await button(page, "Bing").click();
  await expectVisitors(page, 2);
  expect(searchOf(page)).toBe(`?f=is,source,Bing&${WEEK}&sources=referrer`);
  await page.goBack();
  await expectVisitors(page, 4);
  await page.goForward();
  await expectVisitors(page, 2);
  await page.keyboard.press("Escape");
  await expectVisitors(page, 4);
  expect(searchOf(page)).toBe(`?${WEEK}`);
  await page.locator("[data-code=DE]").click();
  await button(page, "Country is Germany").waitFor();
  await page.goBack();

  await button(page, MARKUP).click();
  await page.reload();
  await expectVisitors(page, 1);
  expect(await page.getByRole("region", { name: "Filters" }).textContent()).toContain(MARKUP);
  expect(await page.locator("main img").count()).toBe(0);
  await button(page, "Clear").click();

  await page.keyboard.press("x");
  await expect
    .poll(() => page.getByRole("button", { name: /Unique visitors/ }).textContent())
    .toContain("up 300%vs. 1");
  await settled(page);
  await expectPresentable(page, "dashboard-compared");
  await page.keyboard.press("ArrowLeft");
  await expectVisitors(page, 1);
  await page.goBack();

  await button(page.getByRole("region", { name: "Pages" }), "Details").click();
  const dialog = page.getByRole("dialog");
  await button(dialog, "Next").click();
  await dialog.getByText("51–63 of 63").waitFor();
  await dialog.getByRole("searchbox").fill("ITEM/15");
  await dialog.getByText("1–10 of 10").waitFor();
  await button(dialog, "Page").click();
  await button(dialog, "Page").click();
  await page.reload();
  await expect.poll(() => dialog.locator("tbody button").first().textContent()).toBe("/item/159");
  await settled(page);
  await expectPresentable(page, "dashboard-details");
  await button(dialog, "Close").click();

  await button(page, "Filter").click();
  await button(dialog, "Add group").click();
  await dialog.getByLabel("Dimension").nth(1).selectOption("country");
  await dialog.getByLabel("Value", { exact: true }).nth(1).fill("fra");
  await dialog.getByRole("option", { name: "France" }).click();
  await dialog.getByLabel("Dimension").nth(2).selectOption("source");
  await dialog.getByLabel("Value", { exact: true }).nth(2).fill("FORUM");
  await button(dialog, "Match case").last().click();
  await expectPresentable(page, "dashboard-filters");
  await button(dialog, "Apply filters").click();
  await expectVisitors(page, 2);
  expect(searchOf(page)).toContain("?f=or/2&f=is,country,FR&f=is/i,source,FORUM&l=FR,France&");

  await button(page, "Save as segment").click();
  await dialog.getByLabel("Name").fill("My leads");
  await button(dialog, "Save segment").click();
  await button(page, "Segment is My leads").waitFor();
  await settled(page);
  await expectVisitors(page, 2);

  await button(page, "More").click();
  const [download] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("menuitem", { name: "Download CSV" }).click(),
  ]);
  expect((await buffer(await download.createReadStream())).includes("top_pages.csv")).toBe(true);

  for (const [older, version] of [
    ["filters=((is,source,(Bing,Forum)))", "v2"],
    ["source=Bing|Forum", "v1"],
  ]) {
    await page.goto(`${home}?${older}&${WEEK}`);
    await expectVisitors(page, 3);
    expect(searchOf(page)).toBe(`?f=is,source,Bing,Forum&${WEEK}&r=${version}`);
  }
  await page.goto(`${home}?f=like,page,%E0%&period=all&date=never`);
  await page.getByText("“like” is not a filter operator. “never” is not a date.").waitFor();
  await expectVisitors(page, 5);
  await page.goto(`${home}?f=is,goal,Missing`);
  await page.getByText('This site has no goal named "Missing".').first().waitFor();
  expect(errors).toEqual([]);
});

test("shortcuts and the range dialog choose periods, and a segment can be edited and deleted", async () => {
  const { page, api } = owner;
  const dialog = page.getByRole("dialog");
  const isClosed = () => dialog.waitFor({ state: "detached" });
  async function applyRange(from, to) {
    await dialog.getByLabel("From").fill(from);
    await dialog.getByLabel("To", { exact: true }).fill(to);
    await button(dialog, "Apply range").click();
    await isClosed();
  }
  await api.post(`/api/v1/sites/${DOMAIN}/segments`, {
    name: "French",
    type: "site",
    filters: [["is", "visit:country", ["FR"]]],
  });
  await page.goto(`${home}?${WEEK}`);
  await expectVisitors(page, 4);
  for (const [key, period] of Object.entries({ w: "7d", M: "month", l: "12mo", a: "all" })) {
    await page.keyboard.press(key);
    await expect.poll(() => searchOf(page)).toBe(`?period=${period}`);
  }
  await expectVisitors(page, 5);

  await page.keyboard.press("c");
  await applyRange("2024-03-07", "2024-03-05");
  expect(searchOf(page)).toBe("?period=custom&from=2024-03-05&to=2024-03-07");
  await expectVisitors(page, 3);
  await button(page, "Compare").click();
  await page
    .getByRole("menu")
    .getByText(/^Custom/)
    .click();
  await applyRange("2024-03-01", "2024-03-02");
  await expect
    .poll(() => page.getByRole("button", { name: /Unique visitors/ }).textContent())
    .toContain("up 200%vs. 1");

  async function manage(action) {
    await button(page, "Filter").click();
    await page.getByRole("menuitem", { name: "Manage segments" }).click();
    await button(dialog.getByRole("listitem").filter({ hasText: /French|German/ }), action).click();
  }
  await page.goto(`${home}?f=is,country,DE&${WEEK}`);
  await expectVisitors(page, 2);
  await manage("Edit");
  await dialog.getByLabel("Name").fill("German");
  await dialog.getByLabel("Replace its filters").check();
  await button(dialog, "Save segment").click();
  await dialog.getByText("German", { exact: true }).waitFor();
  await button(dialog, "Close").click();
  await button(page, "Clear").click();
  await expectVisitors(page, 4);
  await button(page, "Filter").click();
  await page.getByRole("menuitem", { name: "German" }).click();
  await expectVisitors(page, 2);
  await manage("Delete");
  await button(page.getByRole("dialog", { name: "Delete German?" }), "Delete").click();
  await expectVisitors(page, 4);
  expect(searchOf(page)).toBe(`?${WEEK}`);
});

test("a site whose name has a path has its pages and its shared link", async () => {
  const { page, api, slug } = await world.signedInOwner();
  const domain = "paths.test/blog";
  await api.post("/api/v1/sites", { domain });
  await api.post(`/api/v1/sites/${encodeURIComponent(domain)}/backfill`, view("a", "05", 0, "/blog"));
  const { url } = (await api.put("/api/v1/sites/shared-links", { site_id: domain, name: "All" })).body;
  for (const address of [`/${slug}/sites/paths.test%2Fblog?${WEEK}`, `${url}&${WEEK}`]) {
    await page.goto(address);
    await expectVisitors(page, 1);
  }
  for (const path of ["sites/paths.test%2Fblog/settings/goals", "shield/paths.test%2Fblog/bans"])
    expect((await page.goto(`/${slug}/${path}`)).status()).toBe(200);
});

test("goals, funnels and reports are set up in the settings", async () => {
  const { page } = owner;
  const dialog = page.getByRole("dialog");
  await page.goto(`${home}/settings/goals`);
  for (const [kind, field, value] of [
    ["page", "Page", "/pricing"],
    ["event", "Event name", "Signup"],
  ]) {
    await button(page, "Add goal").click();
    await dialog.getByLabel("Kind").selectOption(kind);
    await dialog.getByLabel(field, { exact: true }).fill(value);
    await button(dialog, "Add goal").click();
    await dialog.waitFor({ state: "detached" });
  }
  await page.getByText("Event Signup").waitFor();
  for (const name of ["Signups", "Signup"]) {
    await button(page.getByRole("listitem").filter({ hasText: "Event Signup" }), "Edit").click();
    await dialog.getByLabel("Event name").fill(name);
    await button(dialog, "Save goal").click();
    await page.getByText(`Event ${name}`, { exact: true }).waitFor();
    await dialog.waitFor({ state: "detached" });
  }
  await expectPresentable(page, "goals");
  await page.getByRole("link", { name: "Funnels" }).click();
  await button(page, "Add funnel").click();
  await dialog.getByLabel("Name").fill("Joining");
  await dialog.getByLabel("Step 1").selectOption({ label: "Visit /pricing" });
  await button(dialog, "Save funnel").click();
  await page.getByText("Visit /pricing → Signup").waitFor();
  await expectPresentable(page, "funnels");
  await page.getByRole("link", { name: "Email reports" }).click();
  await button(page, "Add recipient").first().click();
  await button(dialog, "Add recipient").click();
  await page.getByRole("region", { name: "Weekly report" }).getByText(owner.email).waitFor();
  await expectPresentable(page, "reports");
  await owner.api.put(`/api/v1/sites/${DOMAIN}/subscriptions`, { kind: "monthly", email: "reader@example.com" });
  const [weekly, monthly] = await unsubscribePaths();
  await page.goto(weekly);
  await expectPresentable(page, "unsubscribe");
  await button(page, "Unsubscribe").click();
  await page.getByText("You are unsubscribed").waitFor();
  await fetch(`${world.instance.url}${monthly}/now`, { method: "POST", body: "List-Unsubscribe=One-Click" });
  expect(await unsubscribePaths()).toEqual([]);

  await page.goto(`${home}?${WEEK}`);
  const behaviour = page.getByRole("region", { name: "Behaviour" });
  await button(behaviour, "Funnels").click();
  await behaviour.getByText("1 dropped off (50%)").waitFor();
  await button(behaviour, "Journeys").click();
  await button(behaviour, "/pricing 2").click();
  await behaviour.getByText("Left the site 1").waitFor();
  await button(behaviour, "Signup 1").last().click();
  await behaviour.getByText("Of 1 on this path, 25% of all visitors").waitFor();
  await settled(page);
  await expectPresentable(page, "dashboard-journeys");
  await button(behaviour, "Goals").click();
  await button(behaviour, "Signup").click();
  await expect.poll(() => page.getByTestId("conversion_rate").textContent()).toBe("25.0%");
  await button(behaviour, "Properties").click();
  await button(behaviour, "pro").waitFor();
  await settled(page);
  expect(await page.locator("main [role=alert]").count()).toBe(0);
});

test("a shared link asks for its password, embeds without one, and stops when revoked", async () => {
  const { page, api } = owner;
  await page.goto(`${home}/settings/sharing`);
  await button(page, "New link").click();
  await page.getByLabel("Name").fill("Board");
  await page.getByLabel("Password").fill("open sesame");
  await button(page, "Create link").click();
  const url = await page.getByText("?auth=").textContent();
  await expectPresentable(page, "sharing");

  const guest = await world.newPage();
  const ask = async (link) => {
    const data = { metrics: ["visitors"], date_range: "all" };
    return (await guest.request.post(link.replace(DOMAIN, `${DOMAIN}/data/query`), { data })).status();
  };
  expect([await ask(url), await ask(`/share/${DOMAIN}`), await ask(home)]).toEqual([401, 404, 401]);
  await guest.goto(`${url}&${WEEK}`);
  await guest.getByLabel("Password").fill("wrong");
  await button(guest, "Open dashboard").click();
  await guest.getByText("The password is wrong.").waitFor();
  await guest.getByLabel("Password").fill("open sesame");
  await button(guest, "Open dashboard").click();
  await button(guest, "Bing").click();
  await expectVisitors(guest, 2);
  await settled(guest);
  await expectPresentable(guest, "shared");
  const source = await (await guest.request.get(url)).text();
  for (const secret of [owner.email, owner.organization_id, "My leads"]) expect(source).not.toContain(secret);

  await button(page, "Revoke").click();
  await button(page.getByRole("dialog"), "Revoke").click();
  await page.getByText("?auth=").waitFor({ state: "detached" });
  await guest.evaluate(() => window.dispatchEvent(new Event("visibilitychange")));
  await guest.getByText("It is no longer shared.").waitFor();
  expect([await ask(url), (await guest.goto(url)).status()]).toEqual([404, 404]);

  const { body: open } = await api.put("/api/v1/sites/shared-links", { site_id: DOMAIN, name: "Wall" });
  const frame = `<iframe src="${open.url}&embed=true&theme=dark&${WEEK}" width="900" height="900"></iframe>`;
  const host = await serve((_, response) => response.setHeader("content-type", "text/html").end(frame));
  onTestFinished(host.close);
  await guest.goto(`http://blog.test:${host.port}/`);
  await expectVisitors(guest.frameLocator("iframe"), 4);
  expect(await guest.frameLocator("iframe").locator("html").getAttribute("data-theme")).toBe("dark");
});

test("a new site's first visit appears on the open dashboard and in the overview", async () => {
  const { page, api, slug } = owner;
  await api.post("/api/v1/sites", { domain: "new.test" });
  await page.goto(`/${slug}/sites/new.test`);
  await page.getByText("Waiting for the first event").waitFor();
  await client(null, world.instance.url).post("/api/event", {
    n: "pageview",
    d: "new.test",
    u: "https://new.test/hello",
  });
  await expectVisitors(page, 1);
  await button(page, "1 current visitor").click();
  await page.getByText("Last 30 minutes").waitFor();
  await page.getByRole("button", { name: "Switch site" }).click();
  await page.getByRole("option", { name: "All sites" }).click();
  await page.getByText("1 visitor in 24 hours").waitFor();
  await expectPresentable(page, "sites");
});
