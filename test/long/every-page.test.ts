import { beforeAll, expect, test } from "vitest";
import { addressOf, appFiles } from "../support/app-files";
import { becomeOperator, expectPresentable, signIn, useBrowser } from "../support/browser";
import { startDemo } from "../support/instance";

const ORG = "sample-data";
const BUDGET_BYTES = 300_000;

const world = useBrowser({}, startDemo);
const ids = {};
const troubles = [];
let member;
let stranger;

/** A page that notes its errors, its breaches of the security policy, and what it asks of anybody but the instance. */
async function watchedPage() {
  const page = await world.newPage();
  page.on("pageerror", ({ message }) => troubles.push(message));
  page.on("console", (line) => line.text().includes("Content Security Policy") && troubles.push(line.text()));
  page.on("request", (request) => request.url().startsWith(world.instance.url) || troubles.push(request.url()));
  return page;
}

async function firstIdOn(list, pattern) {
  await member.goto(list);
  return pattern.exec(await member.content())[1];
}

beforeAll(async () => {
  const { email, password } = world.instance;
  [member, stranger] = [await watchedPage(), await watchedPage()];
  await signIn(member, email, password);
  await becomeOperator(world.instance, member, email);
  ids.links = await firstIdOn(`/${ORG}/links?sort=sales`, /\/links\/([\da-f-]{36})/);
  ids.visitors = await firstIdOn(`/${ORG}/visitors?link_id=${ids.links}&conversion=sale`, /\/visitors\/([\da-f-]{36})/);
  ids.organizations = await firstIdOn("/admin/organizations", /\/organizations\/([\da-f-]{36})/);
  await member.goto(`/${ORG}/sites/example.com/settings/sharing`);
  await member.getByRole("button", { name: "Make public" }).click();
  await member.getByRole("dialog").getByRole("button", { name: "Make public" }).click();
  await member.getByRole("button", { name: "Make private" }).waitFor();
});

function settled(page) {
  return expect.poll(() => page.locator("[aria-busy=true]").count(), { timeout: 30_000 }).toBe(0);
}

test.each(appFiles("page.tsx"))("%s is presentable, and needs nobody but the instance", async (file) => {
  const id = ids[file.split("/").at(-3)];
  const address = addressOf(file, { org: ORG, domain: "example.com", topic: "guides/server", id });
  // These lead on to the app for somebody who is signed in.
  const page = file.startsWith("(auth)") && !file.includes("/account/") ? stranger : member;
  const response = await page.goto(address);
  // A page behind a mailed token is seen here as it is when the token has expired.
  expect(response.status()).toBeLessThan(file.includes("[token]") ? 500 : 400);
  await settled(page);
  await expectPresentable(page, `page${address.replace(id, "id").replaceAll("/", "-")}`);
  expect(troubles.splice(0)).toEqual([]);
});

test("a dashboard's first view loads at most 300 kB of compressed JavaScript", async () => {
  const page = await world.newPage({ storageState: await member.context().storageState() });
  await page.goto(`/${ORG}/sites/example.com`);
  await page.getByRole("region", { name: "Locations" }).locator("svg path").nth(100).waitFor({ state: "attached" });
  await settled(page);
  await page.waitForLoadState("networkidle");
  const sizes = await page.evaluate(() =>
    performance
      .getEntriesByType("resource")
      .filter(({ name }) => new URL(name).pathname.endsWith(".js"))
      .map(({ encodedBodySize }) => encodedBodySize),
  );
  expect(Math.min(...sizes)).toBeGreaterThan(0);
  expect(sizes.reduce((sum, size) => sum + size)).toBeLessThanOrEqual(BUDGET_BYTES);
});
