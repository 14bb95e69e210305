import { beforeAll, expect, onTestFinished, test } from "vitest";
import { expectPresentable, useBrowser } from "../support/browser";
import { client, serve } from "../support/http";

const world = useBrowser();
const WEEK = "period=custom&from=2024-03-04&to=2024-03-10";
let owner;
let home;

const button = (scope, name) => scope.getByRole("button", { name, exact: true });
const settled = (scope) => expect.poll(() => scope.locator("[aria-busy=true]").count()).toBe(0);
const expectVisitors = (scope, count) =>
  expect.poll(() => scope.getByTestId("visitors").textContent()).toBe(String(count));

beforeAll(async () => {
  owner = await world.signedInOwner();
  home = `/${owner.slug}/sites/shop.test`;
  const addGoal = async (goal) =>
    (await owner.api.put("/api/v1/sites/goals", { site_id: "shop.test", ...goal })).body.id;
  const visits = { "shop.test": ["/cart", "/blog", "/blog"], "xn--bcher-kva.test": ["/"] };
  for (const domain of Object.keys(visits)) await owner.api.post("/api/v1/sites", { domain });
  const goal_ids = [
    await addGoal({ goal_type: "page", page_path: "/cart" }),
    await addGoal({ goal_type: "event", event_name: "Paid", currency: "EUR" }),
  ];
  await owner.api.put("/api/v1/sites/shop.test/funnels", { name: "Buy", funnel_type: "strict", goal_ids });
  for (const [hostname, pages] of Object.entries(visits)) {
    const views = pages.map((pathname, index) => ({
      visitor: `v${index}`,
      timestamp: `2024-03-0${5 + index}T10:00:00Z`,
      name: "pageview",
      hostname,
      pathname,
    }));
    const sale = {
      ...views[0],
      timestamp: "2024-03-05T10:01:00Z",
      name: "Paid",
      revenue: { amount: 12.5, currency: "EUR" },
    };
    await owner.api.post(
      `/api/v1/sites/${hostname}/backfill`,
      [...views, sale].map((event) => JSON.stringify(event)).join("\n"),
    );
  }
});

test("a note is put on the chart, beside a compared funnel and an empty list of cities", async () => {
  const { page } = owner;
  await page.goto(`${home}?${WEEK}&comparison=previous_period&behaviour=funnels&locations=city`);
  await expectVisitors(page, 3);
  await button(page, "Add note").click();
  await page.getByLabel("Note", { exact: true }).fill("New pricing");
  await page.getByLabel("Date").fill("2024-03-06");
  await button(page, "Save note").click();
  await page.getByTestId("note-pin").hover({ force: true });
  await page.getByText("New pricing").waitFor();
  await page.getByText("€12.50 · €12.50 each").waitFor();
  await page.getByText("GEO_DATABASE").waitFor();
  await settled(page);
  await expectPresentable(page, "dashboard-notes");
  await button(page, "Notes (1)").click();
  await button(page, "Delete").click();
  await button(page.getByRole("dialog", { name: "Delete this note?" }), "Delete").click();
  await expect.poll(() => page.getByText("New pricing").count()).toBe(0);
});

test("all sites share one dashboard, which a site's row narrows", async () => {
  const { page, slug } = owner;
  await page.goto(`/${slug}/sites`);
  await page.getByText("bücher.test").waitFor();
  await page.getByRole("link", { name: "All sites together" }).click();
  await page.getByRole("heading", { name: "All sites" }).waitFor();
  await page.keyboard.press("a");
  await expectVisitors(page, 4);
  await settled(page);
  await button(page.getByRole("region", { name: "Sites" }), "bücher.test").waitFor();
  await expectPresentable(page, "all-sites");
  await button(page.getByRole("region", { name: "Sites" }), "shop.test").click();
  await expectVisitors(page, 3);
});

test("an old embed keeps its link, fits its frame, and shows only its segment", async () => {
  const { page, api } = owner;
  await api.post("/api/v1/sites/shop.test/segments", { name: "Blog", filters: [["is", "event:page", ["/blog"]]] });
  await page.goto(`${home}/settings/sharing`);
  await button(page, "New link").click();
  await page.getByLabel("Name").fill("Writers");
  await page.getByLabel("Limit to a segment").selectOption("Blog");
  await page.getByText("Keep a link from Plausible").click();
  await page.getByLabel("Old link").fill("https://plausible.example/share/shop.test?auth=An-old_slug-0123456789");
  await button(page, "Create link").click();
  await page.getByText("Only Blog").waitFor();

  const { url } = world.instance;
  const query = `auth=An-old_slug-0123456789&${WEEK}`;
  const html = `<iframe plausible-embed scrolling="no" src="${url}/share/shop.test?${query}&embed=true&width=manual" style="width:1400px;height:300px"></iframe>
    <script async src="${url}/js/embed.host.js"></script>`;
  const host = await serve((_, response) => response.setHeader("content-type", "text/html").end(html));
  onTestFinished(host.close);
  const guest = await world.newPage();
  await guest.goto(`http://blog.test:${host.port}/`);
  const frame = guest.frameLocator("iframe");
  await expectVisitors(frame, 2);
  await frame.getByText("Limited to").waitFor();
  await settled(frame);
  const spare = async () =>
    (await guest.locator("iframe").boundingBox()).height - (await frame.locator("main").boundingBox()).height;
  await expect.poll(async () => Math.abs((await spare()) - 5)).toBeLessThan(5);
  expect((await frame.locator("main").boundingBox()).width).toBe(1400);

  await guest.goto(`/share/shop.test/pages?${query}&f=is,page,/blog,/cart`);
  await button(guest.getByRole("dialog", { name: "Top pages" }), "/blog").waitFor();
  expect(await guest.getByRole("dialog").getByText("/cart").count()).toBe(0);
});

test("the settings suggest goals, make a plugin token and check the installation", async () => {
  const { page } = owner;
  await client(null, world.instance.url).post("/api/event", {
    n: "Subscribed",
    d: "shop.test",
    u: "https://shop.test/",
  });
  await expect
    .poll(async () => (await owner.api.get("/api/v1/sites/shop.test/goal-suggestions")).body.data)
    .toHaveLength(1);
  await page.goto(`${home}/settings/goals`);
  await button(page, "Add goal").click();
  await button(page, "Subscribed 1").click();
  await button(page.getByRole("dialog"), "Add goal").click();
  await page.getByText("Event Subscribed").waitFor();

  await page.goto(`${home}/settings/tracking`);
  await button(page, "Create plugin token").click();
  await page.getByText("plausible-plugin-").waitFor();
  await expectPresentable(page, "tracking-wordpress");

  await page.goto(`${home}/setup`);
  await page.getByText("data-replace-state").waitFor();
  await button(page, "Check installation").click();
  await page.getByText("https://shop.test/ could not be fetched.").waitFor();
  await expectPresentable(page, "setup-check");
});
