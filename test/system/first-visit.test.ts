import { expect, onTestFinished, test } from "vitest";
import { expectPresentable, signIn, useBrowser } from "../support/browser";
import { client, serve } from "../support/http";
import { PASSWORD } from "../support/instance";

const world = useBrowser();

async function createOrganization(page, name) {
  await page.getByLabel("Organization name").fill(name);
  await page.getByRole("button", { name: "Create organization" }).click();
  await page.getByText("0 of 6 done").waitFor();
}

async function switchTo(page, item) {
  await page.getByRole("button", { name: "Switch organization" }).click();
  await page.getByRole("menuitem", { name: item }).click();
}

test("a new user goes from sign-up to a real visit on the dashboard", async () => {
  const page = await world.newPage({ permissions: ["clipboard-read", "clipboard-write"] });
  const pageErrors = [];
  page.on("pageerror", (error) => pageErrors.push(error.message));
  await page.goto("/");
  await page.getByRole("heading", { name: "Create the first account" }).waitFor();
  await page.getByLabel("Name").fill("Owner");
  await page.getByLabel("Email").fill("owner@example.com");
  await page.getByLabel("Password").fill("too short");
  await page.getByRole("button", { name: "Create account" }).click();
  await page.getByText("Use at least 15 characters.").waitFor();
  await expectPresentable(page, "sign-up");
  await page.getByLabel("Password").fill(PASSWORD);
  await page.getByRole("button", { name: "Create account" }).click();
  await createOrganization(page, "First Co");
  await expectPresentable(page, "first-steps");

  await page.getByRole("button", { name: "Add site" }).click();
  await page.getByLabel("Domain").fill("https://www.Shop.test/pricing/?from=mail");
  await page.getByText("The site will be named shop.test.").waitFor();
  await expectPresentable(page, "add-site");
  await page.getByRole("dialog").getByRole("button", { name: "Add site" }).click();
  await page.getByText("Waiting for the first event").waitFor();
  await page.getByRole("button", { name: "Copy snippet" }).click();
  const snippet = await page.evaluate(() => navigator.clipboard.readText());
  await expectPresentable(page, "setup");

  const shop = await serve((_, response) =>
    response.setHeader("content-type", "text/html").end(`<head>${snippet}</head>Shop`),
  );
  onTestFinished(shop.close);
  const visitor = await world.newPage();
  await visitor.goto(`http://shop.test:${shop.port}/pricing`, { referer: "http://news.test/" });

  await page.getByText("First event received").waitFor();
  await page.getByRole("link", { name: "Open dashboard" }).click();
  await expect.poll(() => page.getByTestId("visitors").textContent()).toBe("1");
  expect(await page.getByTestId("pageviews").textContent()).toBe("1");
  await page.getByText("/pricing").waitFor();
  await page.getByText("news.test").waitFor();
  await page.getByRole("application").locator("polyline[points*=',']").first().waitFor({ state: "attached" });
  await expectPresentable(page, "dashboard");

  await page.getByRole("link", { name: "First Co" }).click();
  await page.getByText("2 of 6 done").waitFor();
  expect(await page.getByRole("region", { name: "Visitors" }).getByTestId("figure").textContent()).toBe("1");
  await expectPresentable(page, "first-home");
  await page.getByRole("button", { name: "Hide this list" }).click();
  await page.getByText("2 of 6 done").waitFor({ state: "detached" });

  await switchTo(page, "New organization");
  await createOrganization(page, "Second Co");
  await page.getByRole("link", { name: "Audit log" }).click();
  await page.getByText("created the organization Second Co").waitFor();
  expect(await page.locator("main").textContent()).not.toContain("shop.test");
  expect((await page.goto("/second-co/sites/shop.test")).status()).toBe(404);

  await page.goto("/second-co/audit");
  await switchTo(page, "First Co");
  await page.waitForURL("/first-co/audit");
  await page.getByText("added the site shop.test").waitFor();
  await expectPresentable(page, "audit");
  expect(pageErrors).toEqual([]);
});

test("a key from bootstrap creates a site, and the API counts its events", async () => {
  const { api } = await world.instance.bootstrap();
  expect((await api.post("/api/v1/sites", { domain: "api.test" })).status).toBe(200);
  for (const address of ["198.51.100.1", "198.51.100.1", "198.51.100.2"]) {
    const event = { name: "pageview", domain: "api.test", url: "https://api.test/" };
    const answer = await client(null, world.instance.url).post("/api/event", event, { "x-forwarded-for": address });
    expect(answer).toMatchObject({ status: 202, body: "ok" });
  }
  const query = { site_id: "api.test", metrics: ["visitors", "pageviews"], date_range: "all" };
  await expect
    .poll(async () => (await api.post("/api/v2/query", query)).body.results)
    .toEqual([{ metrics: [2, 3], dimensions: [] }]);
});

test("signing out revokes the session, so a copy of the cookie is worthless", async () => {
  const { page, slug } = await world.signedInOwner();
  const cookies = await page.context().cookies();
  await page.getByRole("button", { name: "Account menu" }).click();
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await page.waitForURL("/login");

  await page.context().addCookies(cookies);
  await page.goto(`/${slug}/sites`);
  expect(new URL(page.url()).pathname).toBe("/login");
});

test("an outsider finds no organization, and a wrong password says so", async () => {
  const insider = await world.instance.bootstrap("Private");
  const { email } = await world.instance.bootstrap("Outside");
  const page = await world.newPage();
  await page.goto("/login");
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password", { exact: true }).fill("not the password at all");
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await page.getByText("The email address or the password is wrong.").waitFor();

  await signIn(page, email);
  expect((await page.goto(`/${insider.slug}/audit`)).status()).toBe(404);
});
