import { readFileSync, writeFileSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { expectPresentable, useBrowser } from "../support/browser";
import { googleError, serveGoogleAnalytics } from "../support/google-analytics";
import { unzip, zipOf } from "../support/imports";

const google = await serveGoogleAnalytics();
const world = useBrowser(google.settings);
afterAll(google.close);

const days = Array.from({ length: 300 }, (_, n) => new Date(Date.UTC(2023, 0, 1 + n)).toISOString().slice(0, 10));
const VISITORS = ["date,visitors,visits,pageviews", ...days.map((day) => `${day},10,12,30`), "2099-01-01,1,1,1"].join(
  "\n",
);
const SOURCES = "date,source,visitors\n2023-01-01,Hacker News,7";

const button = (within, name) => within.getByRole("button", { name, exact: true });
const choose = (page, name, content) =>
  page.locator("[type=file]:enabled").setInputFiles({ name, mimeType: "text/csv", buffer: Buffer.from(content) });

async function download(page) {
  const [file] = await Promise.all([
    page.waitForEvent("download"),
    page.getByRole("link", { name: "Download" }).click(),
  ]);
  return readFileSync(await file.path());
}

test("an owner brings a site's history, sees it on the dashboard, and takes it away again", async () => {
  const { page, api, slug } = await world.signedInOwner();
  await api.post("/api/v1/sites", { domain: "shop.test" });
  const [dashboard, settings] = [`/${slug}/sites/shop.test`, `/${slug}/sites/shop.test/settings/imports`];
  const dialog = page.getByRole("dialog");
  const top = page.getByRole("region", { name: "Top figures" });

  await page.goto(settings);
  await choose(page, "pages.csv", "name,visitors\n/,4");
  await button(page, "Import").click();
  await page.getByText("Fetch the full export instead").waitFor();
  await choose(page, "shop_test_20240101.zip", await zipOf({ "visitors.csv": VISITORS, "sources.csv": SOURCES }));
  await button(page, "Import").click();
  await page.getByText("Imported 301 rows from 2023-01-01 to 2023-10-27.").waitFor();
  await page.getByText("Left out 2099-01-01: in the future.").waitFor();

  async function connectGoogle() {
    await button(page, "Connect Google").click();
    await dialog.getByLabel("Property ID").fill("1");
    await button(dialog, "Continue to Google").click();
  }
  google.isConsentGiven = false;
  await connectGoogle();
  await page.getByText("Google was not allowed").waitFor();
  google.isConsentGiven = true;
  await connectGoogle();
  await page.getByText("Imported 27 rows from 2024-01-01 to 2024-01-03.").waitFor();

  google.interfere = ({ dimensions }) =>
    dimensions.length === 3 ? googleError(429, "RESOURCE_EXHAUSTED", "") : undefined;
  await button(page, "Use a service account").click();
  await dialog.getByLabel("Property ID").fill("1");
  await dialog.getByLabel("Key file").fill(JSON.stringify(google.keyFile));
  await button(dialog, "Start import").click();
  await page.getByText("quota for this property is used up").waitFor();
  expect(await page.getByRole("progressbar").getAttribute("aria-valuenow")).toBe("22");
  await button(page, "Export history").click();
  expect(Object.keys(await unzip(await download(page)))).toContain("imported_visitors_20230101_20240103.csv");
  await expectPresentable(page, "site-imports");
  await button(page, "Cancel").click();
  await page.getByText("Cancelled").waitFor();

  await page.goto(`/${slug}/sites`);
  await page.getByText("3,030 visitors imported").click();
  await top.getByText("3,030").first().waitFor();
  await page.getByText("Hacker News").waitFor();
  await expectPresentable(page, "dashboard-imported");
  await button(page, "Cities").click();
  await page.getByText("Berlin").waitFor();
  await button(page, "Journeys").click();
  await page.getByText("Imported data has no such detail").waitFor();
  await page.getByLabel("Imported data").click();
  await top.getByText("3,030").first().waitFor({ state: "hidden" });
  await page.goto(`${dashboard}?f=is,source,Google`);
  await page.getByText("Imported data has no such detail").first().waitFor();
  await page.goto(`${dashboard}?period=day&date=2023-01-01`);
  await top.getByText("Imported data is daily").waitFor();
  await page.goto(`${dashboard}?period=day`);
  await top.getByRole("application").waitFor();
  expect(await page.getByText("Imported data").count()).toBe(0);

  await page.goto(settings);
  await button(page, "Delete").last().click();
  await button(dialog, "Delete").click();
  await page.getByText("Imported 301 rows").waitFor({ state: "hidden" });
  await page.goto(`/${slug}/settings/export`);
  await button(page, "Export everything").click();
  const archive = await unzip(await download(page));
  expect(Object.keys(archive)).toContain("sites/shop.test/history/imported_visitors_20240101_20240103.csv");
  await expectPresentable(page, "organization-export");
});

test("an owner picks the columns of a list of links, sees what is refused, and exports the rest", async () => {
  const { page, slug } = await world.signedInOwner();
  await page.goto(`/${slug}/links`);
  await page.getByRole("link", { name: "Import and export" }).click();
  const lines = [
    "sale;https://shop.test/sale;https://old.test/a;1.200",
    "SALE;https://shop.test/b;;3",
    "help;nowhere;;0",
  ];
  await choose(page, "Kampagnen.csv", ["Kürzel;Ziel;Früher;Clicks", ...lines].join("\r\n"));
  await page.getByLabel("Destination").selectOption("Ziel");
  await page.getByLabel("Key", { exact: true }).selectOption("Kürzel");
  await page.getByLabel("Domain for links without one").fill("go.shop.test");
  await page.getByText(/^go\.shop\.test:\d+\/sale$/).waitFor();
  await expectPresentable(page, "links-import-preview");
  await button(page, "Import links").click();
  await page.getByText("Imported 1 link. Skipped 2 rows.").waitFor();
  await page.getByText('Kampagnen.csv, line 3: The key "SALE" differs only in case').waitFor();
  await button(page, "Export links").click();
  expect(String(await download(page))).toMatch(/go\.shop\.test,sale,https:\/\/shop\.test\/sale,.*,1200,/);
  await expectPresentable(page, "links-import");
});

test("gatehouse import waits with a progress bar, and its exit code tells how it went", async () => {
  const { api, api_key } = await world.instance.bootstrap();
  await api.post("/api/v1/sites", { domain: "cli.test" });
  // The queue has to try the Google import a second time.
  const outages = [googleError(503, "UNAVAILABLE", "Down.")];
  google.interfere = ({ dimensions }) => (dimensions.length === 3 ? outages.pop() : undefined);
  function run(content, ...options) {
    const file = `${world.instance.environment.DATA_DIR}/upload`;
    writeFileSync(file, content);
    return world.instance.cli("import", file, "--key", api_key, ...options);
  }
  const done = await run(VISITORS, "--site", "cli.test");
  expect(done).toMatchObject({ code: 0, stdout: expect.stringContaining("Imported 300 rows") });
  expect(done.stderr).toMatch(/\[-{30}\] +0%.*\[#{30}\] 100% 300 rows/s);
  const repeated = await run(VISITORS, "--site", "cli.test");
  expect(repeated).toMatchObject({ code: 1, stderr: expect.stringContaining("already covered by an earlier import") });
  const fetched = await run(JSON.stringify(google.keyFile), "--site", "cli.test", "--ga4", "1", "--to", "2024-01-01");
  expect(fetched.stdout).toContain("Imported 9 rows of 2024-01-01.");
  expect(outages).toEqual([]);
  expect((await run("url\nhttps://shop.test/", "--links")).stdout).toContain("Imported 1 link.");
});
