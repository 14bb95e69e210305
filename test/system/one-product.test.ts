import { execFile } from "node:child_process";
import { promisify } from "node:util";
import { beforeAll, expect, onTestFinished, test } from "vitest";
import { ago, DAY } from "@/lib/platform/durations";
import { expectPresentable, useBrowser } from "../support/browser";
import { serve } from "../support/http";

const world = useBrowser();
let owner;
let page;
let home;
let link;

const press = (name, scope = page) => scope.getByRole("button", { name, exact: true }).click();
const follow = (name, scope = page) => scope.getByRole("link", { name, exact: true }).click();
const openTab = (name) => follow(name, page.getByRole("navigation", { name: "Sections" }));
const region = (name) => page.getByRole("region", { name, exact: true });
const dates = async () => (await page.getByTestId("dates").textContent()).replace(/\s/g, "");
const noonOf = (daysAgo) =>
  `${ago(daysAgo * DAY)
    .toISOString()
    .slice(0, 10)}T12:00:00Z`;

beforeAll(async () => {
  owner = await world.signedInOwner();
  ({ page } = owner);
  home = `/${owner.slug}`;
  for (const domain of ["shop.test", "bücher.test"]) await owner.api.post("/api/v1/sites", { domain });
  const visits = [1, 2, 40].map((days) => ({ visitor: days, timestamp: noonOf(days), source: "Bing", country: "DE" }));
  const lines = visits.map((visit) =>
    JSON.stringify({ name: "pageview", hostname: "shop.test", pathname: "/", ...visit }),
  );
  await owner.api.post("/api/v1/sites/shop.test/backfill", lines.join("\n"));
  link = (await owner.api.post("/api/v1/links", { url: "https://shop.test/", key: "spring", track_conversions: true }))
    .body;
  const buyer = { event_type: "sale", site_id: "shop.test", person_external_id: "7", person_name: "Sample buyer" };
  for (const [days, amount_cents] of [
    [31, 100],
    [30, 2000],
    [1, 30_000],
  ]) {
    await owner.api.post("/api/v1/events", { ...buyer, amount_cents, occurred_at: noonOf(days) });
  }
  const visitor = await world.newPage();
  const clicked = await visitor.request.get(link.short_url, { maxRedirects: 0 });
  const click_id = new URL(clicked.headers().location).searchParams.get("gh_id");
  await owner.api.post("/api/v1/events", { ...buyer, click_id, amount_cents: 400_000 });
});

test("30 days are the same days and the same sales on the home, a dashboard and in Attribution", async () => {
  await page.goto(`${home}?period=30d`);
  expect(await region("Revenue").getByTestId("figure").textContent()).toBe("$320.00");
  expect(await region("Visitors").getByTestId("figure").textContent()).toBe("2");
  const onHome = await dates();
  expect(onHome).toMatch(/·UTC$/);

  await follow("shop.test", region("Visitors"));
  await expect.poll(() => page.getByTestId("visitors").textContent()).toBe("2");
  expect(await dates()).toBe(onHome);
  await press("Sales");
  await page.getByText("$320.00 in all").waitFor();
  await openTab("Attribution");
  await page.getByRole("definition").getByText("$320.00").waitFor();
  expect(await dates()).toBe(onHome);
});

test("a site stays chosen through its tabs, and its switcher keeps the page", async () => {
  await page.goto(`${home}/sites/shop.test`);
  await openTab("People");
  await follow("Sample buyer");
  await follow(link.short_url.replace("http://", ""), region("Timeline"));
  await page.waitForURL(`${home}/links/${link.id}?site=shop.test`);
  await openTab("Shield");
  await follow("Rules");
  await page.waitForURL(`${home}/shield/shop.test/rules`);

  await press("Switch site");
  await page.getByPlaceholder("Find a site").fill("büch");
  await page.keyboard.press("Enter");
  await page.waitForURL(`${home}/shield/xn--bcher-kva.test/rules`);
  await page.getByRole("navigation", { name: "Breadcrumb" }).getByText("bücher.test").waitFor();
  await openTab("Links");
  await page.getByText("No links yet").waitFor();
  await openTab("Dashboard");
  await page.getByText("Waiting for the first event").waitFor();
});

test("a row of Attribution leads to its link", async () => {
  await page.goto(`${home}/attribution?group_by=link&period=day`);
  await follow(link.short_url.replace("http://", ""));
  await page.waitForURL(`${home}/links/${link.id}?period=day`);
});

test("the palette goes to a link, a person and a page", async () => {
  await page.goto(home);
  for (const [typed, address] of [
    ["sprin", `/links/${link.id}`],
    ["buyer", "/visitors/"],
    ["api k", "/settings/api-keys"],
  ]) {
    await expect.poll(() => page.getByRole("button", { name: "Find anything" }).isEnabled()).toBe(true);
    await page.keyboard.press("Control+k");
    await page.getByRole("combobox", { name: "Find anything" }).fill(typed);
    await page.keyboard.press("Enter");
    await page.waitForURL(({ pathname }) => pathname.startsWith(home + address));
  }
  await press("Find anything");
  await page.getByRole("combobox", { name: "Find anything" }).fill("s");
  await page.getByRole("option", { name: "Sample buyer" }).waitFor();
  await expectPresentable(page, "palette");
});

test("a dashboard has a calendar, remembers its tabs, shows flags and keeps its bar in view", async () => {
  await page.goto(`${home}/sites/shop.test?period=custom&from=2024-03-04&to=2024-03-10`);
  await page.getByRole("button", { name: "Period: " }).click();
  await page.getByRole("menuitem", { name: "Custom range" }).click();
  await page.getByRole("button", { name: / 2 April 2024/ }).click();
  await page.getByRole("button", { name: "20 March 2024" }).click();
  await expectPresentable(page, "calendar");
  await press("Apply range");
  await page.waitForURL(/from=2024-03-20&to=2024-04-02/);

  await press("Countries");
  await page.goto(`${home}/sites/shop.test?period=all`);
  const flag = region("Locations").getByRole("button", { name: "Germany" }).locator("[data-mark]");
  const image = await flag.evaluate((element) => getComputedStyle(element).backgroundImage);
  const served = await page.request.get(/"(.*)"/.exec(image)[1]);
  expect([new URL(served.url()).origin, await served.text()]).toEqual([
    world.instance.url,
    expect.stringContaining("flag-icons-de"),
  ]);

  await region("Behaviour").scrollIntoViewIfNeeded();
  expect(await page.evaluate(() => scrollY)).toBeGreaterThan(300);
  expect((await page.getByRole("button", { name: "Period: " }).boundingBox()).y).toBeGreaterThanOrEqual(0);
});

test("typed input survives a stray click, Escape and a link, and a saved change is confirmed", async () => {
  await page.goto(`${home}/sites/shop.test/settings/goals`);
  await press("Add goal");
  const name = page.getByRole("dialog").getByLabel("Event name");
  await name.fill("Signup");
  await page.mouse.click(5, 500);
  await page.keyboard.press("Escape");
  await press("Keep editing");
  expect(await name.inputValue()).toBe("Signup");
  await press("Add goal", page.getByRole("dialog"));
  await page.getByRole("status").getByText("Goal added").waitFor();

  await page.goto(`${home}/settings`);
  await expect.poll(() => page.getByRole("button", { name: "Save" }).first().isEnabled()).toBe(true);
  await page.getByLabel("Organization name").fill("Half a na");
  page.once("dialog", (question) => question.dismiss());
  await openTab("Links");
  expect(await page.getByLabel("Organization name").inputValue()).toBe("Half a na");
  page.once("dialog", (question) => question.accept());
  await openTab("Links");
  await page.waitForURL(`${home}/links`);
});

test("a mailed report has a preview and a test", async () => {
  await page.goto(`${home}/sites/shop.test/settings/reports`);
  await press("Preview", region("Weekly report"));
  await page.frameLocator("iframe").getByText("Weekly report for shop.test").waitFor();
  await press("Send me a test");
  await page.getByText(`A test is on its way to ${owner.email}.`).waitFor();
});

test("the snippet counts a site on localhost as copied, and the waiting dashboard then opens by itself", async () => {
  let snippet;
  const site = await serve((_, response) =>
    response.setHeader("content-type", "text/html").end(`<head>${snippet}</head>`),
  );
  onTestFinished(site.close);
  const domain = `localhost:${site.port}`;
  await owner.api.post("/api/v1/sites", { domain });
  await page.goto(`${home}/sites/${encodeURIComponent(domain)}`);
  snippet = await page.getByRole("tabpanel").locator("code").textContent();
  await (await world.newPage()).goto(`http://${domain}/`);
  await expect.poll(() => page.getByTestId("visitors").textContent()).toBe("1");
});

test("the examples of empty pages and of the API reference run as copied, and fill those pages", async () => {
  const { page, slug, api_key, api } = await world.signedInOwner();
  async function run(code) {
    const env = { PATH: process.env.PATH, KEY: api_key };
    return JSON.parse((await promisify(execFile)("sh", ["-c", await code.textContent()], { env })).stdout);
  }
  for (const [path, filled] of [
    ["links", "example.com/"],
    ["visitors", "test-customer"],
  ]) {
    await page.goto(`/${slug}/${path}`);
    await expectPresentable(page, `empty-${path}`);
    await run(page.locator("pre code"));
    await page.reload();
    await page.getByText(filled).first().waitFor();
  }
  await page.goto(`/${slug}/attribution?period=7d`);
  await run(page.locator("pre code"));
  await page.goto(`/${slug}/attribution`);
  await page.getByRole("definition").getByText("$49.00").waitFor();

  await page.goto("/docs");
  await expect
    .poll(async () => {
      await page.getByLabel("Search routes").fill("");
      await page.getByLabel("Search routes").fill("post add a site.");
      return page.locator("main details[id]").count();
    })
    .toBeLessThan(5);
  expect(await run(page.locator("#post_sites_create pre code"))).toMatchObject({ domain: "example.com" });
  expect((await api.get("/api/v1/sites")).body.sites).toHaveLength(1);
});
