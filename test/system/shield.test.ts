import { afterAll, expect, test } from "vitest";
import { BANNABLE, logLine, scanBy } from "../support/access-log";
import { expectPresentable, useBrowser } from "../support/browser";
import { serveCloudflare } from "../support/cloudflare";

const cloudflare = await serveCloudflare();
afterAll(cloudflare.close);
const world = useBrowser({ ...BANNABLE, CLOUDFLARE_BASE_URL: cloudflare.url });

test("an owner tries a log, connects the zone and enforces; a scanner is stopped at the edge and let back in", async () => {
  const { page, api, slug } = await world.signedInOwner();
  const zone = cloudflare.addZone();
  const atTheEdge = () => zone.decide({ host: "shop.test", address: "203.0.113.7" });
  const open = (name) => page.getByRole("navigation", { name: "Shield" }).getByRole("link", { name }).click();
  await api.post("/api/v1/sites", { domain: "shop.test" });
  await page.goto(`/${slug}/shield`);

  await open("Logs and alerts");
  await page.locator("input[type=file]:enabled").setInputFiles({
    name: "access.log",
    mimeType: "text/plain",
    buffer: Buffer.from(
      ["198.18.0.9", "10.0.0.2"].map((who) => scanBy(who, { time: Date.UTC(2026, 0, 1) })).join("\n"),
    ),
  });
  await page.getByText("198.18.0.9").waitFor();
  await page.getByText("Have your server log the client's address").waitFor();
  await page.getByText("Your own format and hosts").click();
  await page.getByLabel("Log format").fill("$msec $remote_addr $request_uri $status");
  await page.getByLabel("A line to try").fill("1767225600 198.18.0.77 /tried 404");
  await page.getByText("GET /tried").waitFor();
  await expectPresentable(page, "shield-dry-run");

  await api.post("/api/v1/sites/shop.test/logs", logLine("198.18.0.5", "/guide", { status: 200, agent: "GPTBot/1.2" }));
  // The format was typed and not saved.
  page.once("dialog", (question) => question.accept());
  await open("Crawlers");
  await page.getByText("GPTBot").click();
  await page.getByText("/guide").waitFor();
  await expectPresentable(page, "shield-crawlers");
  await open("Not counted");
  await page.getByText("No page load was examined").waitFor();

  await open("Rules");
  await page.getByLabel("Preset").selectOption("strict");
  await page.getByText("Strict bans after a single request").waitFor();
  await page.getByLabel("Preset").selectOption("custom");
  await page.getByLabel("Rule 1: seconds").fill("900");
  await page.getByLabel("Mode").selectOption("enforce");
  await page.getByRole("button", { name: "Save rules" }).click();
  await page.getByText("Enforcing").waitFor();
  await expectPresentable(page, "shield-rules");

  await open("Cloudflare");
  await page.getByRole("button", { name: "Connect", exact: true }).click();
  await page.getByLabel("Zone ID").fill(zone.id);
  await page.getByLabel("API token").fill(zone.token);
  await page.getByRole("button", { name: "Check and connect" }).click();
  await page.getByText("Up to date for shop.test").waitFor();
  await api.post("/api/v1/sites/shop.test/logs", scanBy("203.0.113.7"));
  await page.getByLabel("Routes").fill("/pricing\n/blog/*");
  await page.getByRole("button", { name: "Preview" }).click();
  await page.getByText("starts_with").waitFor();
  await expectPresentable(page, "shield-cloudflare");

  page.once("dialog", (question) => question.accept());
  await open("Overview");
  await page.getByText("/.git/config").waitFor();
  await expectPresentable(page, "shield-overview");
  await open("Bans");
  await page.getByText("In force").waitFor();
  expect(atTheEdge()).toBe("managed_challenge");
  await page.getByText("3 probes").click();
  await expectPresentable(page, "shield-bans");
  await page.getByRole("button", { name: "Lift" }).click();
  await expect.poll(atTheEdge).toBe("pass");
  expect((await world.instance.cli("bans", "list")).stdout).toBe("Nobody is banned.\n");
}, 180_000);
