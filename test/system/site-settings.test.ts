import { expect, test } from "vitest";
import { expectPresentable, useBrowser } from "../support/browser";
import { client } from "../support/http";

const world = useBrowser();

test("an owner sets a site up, learns why a visit is missing, erases, renames, resets and deletes", async () => {
  const { page, api, slug } = await world.signedInOwner();
  await api.post("/api/v1/sites", { domain: "shop.test" });
  const anyone = client(null, world.instance.url);
  const visit = (path) => anyone.post("/api/event", { n: "pageview", u: `https://shop.test${path}` });
  const pageviews = async (site_id) =>
    (await api.post("/api/v2/query", { site_id, metrics: ["pageviews"], date_range: "all" })).body.results[0]
      .metrics[0];
  const button = (name, within = page) => within.getByRole("button", { name, exact: true });
  const dialog = page.getByRole("dialog");

  await page.goto(`/${slug}/sites/shop.test/setup`);
  await page.getByText("script.local.js").waitFor();
  await expect.poll(() => button("Check installation").isEnabled()).toBe(true);
  await page.getByLabel("Also count visits on localhost").uncheck();
  await page.getByRole("tab", { name: "Next.js" }).click();
  await page.getByText(`src="${world.instance.url}/js/script.js" />`).waitFor();
  await page.getByRole("link", { name: "Tracking settings" }).click();
  await button("Exclude page").click();
  await dialog.getByLabel("Page").fill("admin");
  await button("Exclude page", dialog).click();
  await dialog.getByText("A page starts with /").waitFor();
  await dialog.getByLabel("Page").fill("/admin/*");
  await button("Exclude page", dialog).click();
  await button("Remove").waitFor();
  for (const path of ["/admin/users", "/", "/secret"]) await visit(path);
  await expect.poll(() => page.reload().then(() => page.getByText("The page is excluded").count())).toBe(1);

  await page.getByLabel("Outbound links").check();
  await page.getByLabel("Script id from Plausible").fill("pa-brought_along");
  await button("Save").click();
  await page.getByText("/js/pa-brought_along.js").waitFor();
  await expect.poll(async () => (await anyone.get("/js/pa-brought_along.js")).body).toContain('"outboundLinks":true');
  await expectPresentable(page, "site-tracking");

  await expect.poll(() => pageviews("shop.test")).toBe(2);
  await page.getByRole("link", { name: "Data", exact: true }).click();
  await page.getByLabel("Days to keep").fill("365");
  await button("Save").click();
  await page.getByText("Saved.").waitFor();
  await page.getByLabel("Value").fill("/secret");
  await button("Find events").click();
  await button("Erase 1 event").click();
  await page.getByText("Erased 1 event in 1 visit.").waitFor();
  expect(await pageviews("shop.test")).toBe(1);
  await expectPresentable(page, "site-data");

  await page.getByRole("link", { name: "General" }).click();
  await page.getByLabel("Time zone").selectOption("Asia/Tokyo");
  await button("Save").click();
  await page.getByText("Saved.").waitFor();
  await expectPresentable(page, "site-general");
  await page.getByRole("textbox", { name: "Domain" }).fill("store.test");
  await button("Change domain").click();
  await page.waitForURL(`/${slug}/sites/store.test/settings`);
  expect((await api.get("/api/v1/sites/store.test")).body).toMatchObject({
    timezone: "Asia/Tokyo",
    retention_days: 365,
  });

  await page.getByRole("link", { name: "Data", exact: true }).click();
  async function confirm(name) {
    await button(name).click();
    expect(await button(name, dialog).isDisabled()).toBe(true);
    await dialog.getByRole("textbox").fill("store.test");
    await button(name, dialog).click();
    await dialog.waitFor({ state: "detached" });
  }
  await confirm("Reset site");
  expect(await pageviews("store.test")).toBe(0);
  await confirm("Delete site");
  await page.getByText("No sites yet").waitFor();
});
