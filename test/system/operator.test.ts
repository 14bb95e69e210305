import { expect, test } from "vitest";
import { becomeOperator, expectPresentable, useBrowser } from "../support/browser";
import { PASSWORD } from "../support/instance";

const world = useBrowser();

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const fill = (within, label, value) => within.getByLabel(label, { exact: true }).fill(value);
const follow = (page, name) => page.getByRole("link", { name, exact: true }).click();

async function signedInOperator() {
  const { page, email } = await world.signedInOwner("Host");
  await becomeOperator(world.instance, page, email);
  return { page, email };
}

test("a stranger's bad link is reported and taken down, their organization is suspended, and both logs show it", async () => {
  const stranger = await world.newPage();
  await stranger.goto("/signup");
  await fill(stranger, "Name", "Mallory");
  await fill(stranger, "Email", "mallory@example.com");
  await fill(stranger, "Password", PASSWORD);
  await press(stranger, "Create account");
  await fill(stranger, "Organization name", "Prizes");
  await press(stranger, "Create organization");
  await stranger.waitForURL("/prizes");
  await stranger.goto("/prizes/links");
  await press(stranger, "New link");
  await fill(stranger, "Destination", "https://bank-login.test/verify");
  await fill(stranger, "Key", "win");
  await press(stranger, "Create link");
  await stranger.getByText("/l/win").first().waitFor();
  expect((await stranger.goto("/admin/reports")).status()).toBe(404);
  expect(await stranger.content()).not.toContain("console");

  const visitor = await world.newPage();
  await visitor.goto("/login");
  await follow(visitor, "Report a link");
  await fill(visitor, "Short link", `${world.instance.url}/l/win`);
  await fill(visitor, "What is wrong with it?", "It asks for my <b>bank</b> password.");
  await press(visitor, "Send report");
  await visitor.getByText("The operator has your report.").waitFor();

  const { page, email } = await signedInOperator();
  await follow(page, "A report of a link is waiting.");
  await page.getByText("It asks for my <b>bank</b> password.").waitFor();
  await expectPresentable(page, "console-reports");
  await press(page, "Take down link");
  await fill(page, "Reason", "Phishing");
  await press(page, "Take down");
  await page.getByText("No report is waiting.").waitFor();
  expect((await visitor.goto("/l/win")).status()).toBe(410);
  await visitor.getByText("This link has been removed").waitFor();

  for (const name of ["Users", "Sites", "Links", "Takedowns", "Domain claims", "Organizations"]) {
    await page.getByRole("navigation", { name: "Console" }).getByRole("link", { name }).click();
    await page.getByRole("region", { name }).waitFor();
  }
  await follow(page, "Prizes");
  await press(page, "Set limits");
  await fill(page, "Links", "1,000");
  await press(page, "Save limits");
  await page.getByText("of 1,000").waitFor();
  await press(page, "Suspend");
  await fill(page, "Reason", "Repeated phishing");
  await press(page.getByRole("dialog"), "Suspend");
  await page.getByText("Suspended: Repeated phishing").waitFor();
  await expectPresentable(page, "console-organization");

  await stranger.goto("/prizes/links");
  await stranger.getByText("The operator has suspended this organization: Repeated phishing").waitFor();
  await press(stranger, "Export everything");
  const downloading = stranger.waitForEvent("download");
  await follow(stranger, "Download");
  expect((await downloading).suggestedFilename()).toMatch(/^prizes.*zip$/);
  await press(page, "Lift suspension");
  await page.getByRole("button", { name: "Suspend", exact: true }).waitFor();

  await page.goto("/admin/audit");
  await stranger.goto("/prizes/audit");
  for (const [log, actor] of [
    [page, email],
    [stranger, "The operator"],
  ]) {
    await log.getByText(`${actor} took down ${world.instance.url}/l/win: Phishing`).waitFor();
    await log.getByText(`${actor} suspended the organization Prizes: Repeated phishing`).waitFor();
  }

  await page.goto("/admin/users?search=mallory");
  await press(page, "Suspend");
  await fill(page, "Reason", "Fraud");
  await press(page.getByRole("dialog"), "Suspend");
  await page.getByText("Reason: Fraud").waitFor();
  for (const path of ["/prizes/sites", "/account/security"]) {
    await stranger.goto(path);
    await stranger.getByText("The operator has suspended this account: Fraud").waitFor();
  }
});
