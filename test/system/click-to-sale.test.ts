import { text } from "node:stream/consumers";
import { afterAll, expect, onTestFinished, test } from "vitest";
import { GOOD_TOKEN, serveAdPlatforms } from "../support/ad-platforms";
import { expectPresentable, useBrowser } from "../support/browser";
import { serve } from "../support/http";

const platforms = await serveAdPlatforms();
afterAll(platforms.close);
const world = useBrowser(platforms.settings);

/** A shop on shop.test and app.test whose sign-up form reports the new customer, as its server would. */
async function serveShop(api, domain) {
  const scripts = `<script defer src="${world.instance.url}/js/identity/${domain}.js"></script>
    <script defer data-domain="${domain}" src="${world.instance.url}/js/script.js"></script>`;
  const shop = await serve(async (request, response) => {
    if (request.method === "POST") {
      const cookies = new URLSearchParams(request.headers.cookie.replaceAll("; ", "&"));
      const person = {
        person_external_id: "customer-1",
        person_email: new URLSearchParams(await text(request)).get("email"),
      };
      await api.post("/api/v1/events", {
        event_type: "lead",
        click_id: cookies.get("gh_id"),
        anonymous_id: cookies.get("gh_vid"),
        ...person,
      });
    }
    response.setHeader("content-type", "text/html").end(`${scripts}<a href="/pricing">Pricing</a>
      <a href="http://app.test:${shop.port}/signup?plan=pro">Sign up</a>
      <form method="post" action="/welcome"><input name="email"><button>Join</button></form>`);
  });
  onTestFinished(shop.close);
  return shop;
}

const cookieNames = async (page) => (await page.context().cookies()).map(({ name }) => name).sort();

test("a click becomes a customer and a sale, and the link, the timeline and Meta all show it", async () => {
  const { page, api, slug } = await world.signedInOwner();
  await api.post("/api/v1/sites", { domain: "shop.test" });
  const shop = await serveShop(api, "shop.test");

  await page.goto(`/${slug}/sites/shop.test/settings/identity`);
  await page.getByLabel("Cookie").selectOption("always");
  await page.getByLabel("Linked domains").fill("app.test");
  await page.getByRole("button", { name: "Save" }).click();
  await page.getByText("Add the identity script").waitFor();
  await expectPresentable(page, "identity");

  await page.goto(`/${slug}/settings/connectors`);
  await page.getByRole("listitem", { name: "Meta" }).getByRole("button", { name: "Connect" }).click();
  await page.getByLabel("Pixel ID").fill("123");
  await page.getByLabel("Access token").fill(GOOD_TOKEN);
  await page.getByLabel("Only with consent").uncheck();
  await page.getByRole("button", { name: "Save connection" }).click();
  await page.getByText("Connected").waitFor();

  await page.getByRole("link", { name: "Links" }).click();
  await page.getByRole("button", { name: "New link" }).click();
  await page.getByLabel("Destination", { exact: true }).fill(`http://shop.test:${shop.port}/?keep=1`);
  await page.getByLabel("Key").fill("launch");
  await page.getByLabel("Track conversions").check();
  await page.getByText("UTM parameters").click();
  await page.getByLabel("Source").fill("facebook");
  await page.getByLabel("Template name").fill("Ads");
  await page.getByRole("button", { name: "Save template" }).click();
  await page.getByRole("button", { name: "Ads", exact: true }).waitFor();
  await page.keyboard.press("Escape");
  await page.getByRole("button", { name: "New link" }).click();
  expect(await page.getByLabel("Short link").textContent()).toMatch(/\/l\/launch$/);
  await expectPresentable(page, "new-link");
  await page.getByRole("button", { name: "Create link" }).click();
  await page.getByText("Recent clicks").waitFor();

  const visitor = await world.newPage();
  const follow = (action) => Promise.all([visitor.waitForResponse("**/api/event"), action]);
  await follow(visitor.goto(`${world.instance.url}/l/launch?fbclid=FB123`));
  expect(new URL(visitor.url()).search).toBe("?keep=1&utm_source=facebook&fbclid=FB123");
  await follow(visitor.getByText("Pricing").click());
  await visitor.getByText("Sign up").click();
  await visitor.waitForURL(`http://app.test:${shop.port}/signup?plan=pro`);
  await expect.poll(async () => JSON.stringify((await api.get("/api/v1/visitors")).body.data)).toContain("Facebook");
  await visitor.getByRole("textbox").fill("buyer@example.com");
  await visitor.getByRole("button", { name: "Join" }).click();
  await visitor.waitForURL("**/welcome");
  const sale = await api.post("/api/v1/events", {
    event_type: "sale",
    person_external_id: "customer-1",
    site_id: "shop.test",
    amount_cents: 4900,
    currency: "EUR",
  });

  await expect
    .poll(() => page.locator("dl").first().textContent())
    .toBe("Clicks1Unique clicks1Leads1Sales1Revenue€49.00");
  await expectPresentable(page, "link");
  await expect
    .poll(() => platforms.accepted.meta.find(({ event_name }) => event_name === "Purchase"))
    .toMatchObject({
      event_id: sale.body.event_id,
      action_source: "website",
      custom_data: { value: 49, currency: "EUR" },
      user_data: { fbc: expect.stringMatching(/\.FB123$/), em: [expect.any(String)] },
    });

  const linkPage = page.url();
  await page.getByRole("link", { name: "Visits on shop.test" }).click();
  await page.getByText("Short link is").waitFor();
  const ofLink = async (id) => {
    const query = {
      site_id: "shop.test",
      date_range: "all",
      metrics: ["visits"],
      filters: [["is", "event:link", [id]]],
    };
    return (await api.post("/api/v2/query", query)).body.results[0].metrics;
  };
  // A visitor's hash includes the root domain, so shop.test and app.test have a visit each.
  expect([await ofLink(new URL(linkPage).pathname.split("/").at(-1)), await ofLink("other")]).toEqual([[2], [0]]);

  await page.goto(`/${slug}/links`);
  await page.getByLabel("Select all").check();
  await page.getByRole("button", { name: "Tag", exact: true }).click();
  await page.getByLabel("Add tags").fill("spring");
  await page.getByRole("button", { name: "Save tags" }).click();
  await page.getByRole("link", { name: "spring" }).waitFor();

  await page.goto(linkPage);
  await page.getByRole("button", { name: "QR and share" }).click();
  await Promise.all([page.waitForEvent("download"), page.getByRole("button", { name: "Download PNG" }).click()]);
  await page.keyboard.press("Escape");
  await page.locator("dl").first().getByRole("link").first().click();
  await page.getByRole("link", { name: "buyer@example.com" }).waitFor();
  expect(await page.locator("tbody tr").count()).toBe(1);
  await page.getByRole("link", { name: "buyer@example.com" }).click();
  for (const entry of ["/l/launch", "shop.test/pricing", "app.test/signup", "Lead", "€49.00"]) {
    await page.getByRole("region", { name: "Timeline" }).getByText(entry).waitFor();
  }
  await expectPresentable(page, "visitor");

  await page.goto(`/${slug}/sites/shop.test?behaviour=sales&sales=link`);
  await page.getByRole("row", { name: /\/l\/launch 0 1 €49.00/ }).waitFor();
  await expectPresentable(page, "dashboard-sales");

  await api.post("/api/v1/link-domains", { hostname: "go.shop.test" });
  await api.post("/api/v1/webhooks", { url: "https://hooks.example/in", events: ["sale.created"] });
  for (const path of [
    "attribution",
    "links",
    "links/domains",
    "links/figures",
    "settings/stripe",
    "visitors",
    "settings/connectors",
    "settings/webhooks",
  ]) {
    await page.goto(`/${slug}/${path}`);
    await expectPresentable(page, path.replace("/", "-"));
  }
}, 180_000);

test("a site that waits for consent stores nothing before it, and nothing after it is withdrawn", async () => {
  const { api } = await world.instance.bootstrap();
  await api.post("/api/v1/sites", { domain: "careful.test" });
  await api.put("/api/v1/sites/careful.test/identity", { mode: "after_consent" });
  const shop = await serveShop(api, "careful.test");
  const visitors = async () => (await api.get("/api/v1/visitors")).body.data;
  const page = await world.newPage();
  const [pageview] = await Promise.all([
    page.waitForRequest("**/api/event"),
    page.goto(`http://careful.test:${shop.port}/`),
  ]);
  expect([pageview.postDataJSON().gh, await cookieNames(page)]).toEqual([undefined, []]);

  await page.evaluate(() => gatehouse.consent(true, { ads: true }));
  await expect.poll(visitors).toMatchObject([{ ad_consent: true }]);
  await page.evaluate(() => gatehouse.reset());
  await page.reload();
  await expect.poll(visitors).toHaveLength(2);

  await page.evaluate(() => gatehouse.consent(false));
  await expect.poll(async () => (await visitors())[0].ad_consent).toBe(false);
  expect(await cookieNames(page)).toEqual(["gh_consent"]);
});
