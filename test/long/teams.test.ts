import { readdirSync } from "node:fs";
import { afterAll, expect, test } from "vitest";
import { expectPresentable, signIn, useBrowser } from "../support/browser";
import { serveDns } from "../support/dns";
import { client } from "../support/http";
import { PASSWORD } from "../support/instance";
import { serveOpenIdProvider } from "../support/openid-provider";

const [shared, own, dns] = [await serveOpenIdProvider(), await serveOpenIdProvider(), await serveDns()];
afterAll(() => Promise.all([shared.close(), own.close(), dns.close()]));
const world = useBrowser({
  DNS_SERVERS: dns.address,
  WEBHOOK_ALLOWED_RANGES: "127.0.0.1",
  REGISTRATION: "invite",
  OIDC_ISSUER: shared.url.slice(0, -1),
  OIDC_CLIENT_ID: shared.clientId,
  OIDC_CLIENT_SECRET: shared.clientSecret,
  OIDC_NAME: "Acme ID",
  OIDC_EMAIL_CLAIM: "email,preferred_username",
  OIDC_TRUST_EMAIL: "true",
});

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const fill = (within, label, value) => within.getByLabel(label, { exact: true }).fill(value);
const invite = async ({ api }, email) => (await api.post("/api/v1/invitations", { emails: [email] })).body.data[0].url;

test("an invitee joins through the instance's issuer, and their open tab leads on once they are removed", async () => {
  shared.register(`${world.instance.url}/api/auth/callback/oidc`);
  shared.person = { sub: "1", preferred_username: "Eve@example.com", name: "Eve" };
  const owner = await world.instance.bootstrap("Inviting");
  const page = await world.newPage();
  await page.goto(await invite(owner, "eve@example.com"));
  await press(page, "Continue with Acme ID");
  await press(page, "Accept invitation");
  await page.waitForURL("/inviting");

  await press(page, "Add site");
  await fill(page, "Domain", "late.test");
  const eve = (await owner.api.get("/api/v1/members")).body.data.find(({ name }) => name === "Eve");
  await owner.api.delete(`/api/v1/members/${eve.id}`);
  await page.getByLabel("Domain", { exact: true }).press("Enter");
  await page.getByText("you are no longer a member").waitFor();
});

test("an owner sets up single sign-on and requires it, and it opens that organization alone", async () => {
  const owner = await world.signedInOwner("Corp");
  const { page } = owner;
  await page.goto("/corp/settings/sso");
  await press(page, "Add domain");
  await fill(page, "Domain", "example.com");
  await press(page.getByRole("dialog"), "Add domain");
  dns.set("TXT", "_gatehouse.example.com", [await page.getByText(/^gatehouse-verification=/).textContent()]);
  own.register(await page.getByText(/\/api\/auth\/callback\//).textContent());
  await expectPresentable(page, "sso-settings");
  await press(page, "Check");
  await page.getByText("Proved", { exact: true }).waitFor();
  await fill(page, "Issuer URL", own.url);
  await fill(page, "Client id", own.clientId);
  await fill(page, "Client secret", own.clientSecret);
  await press(page, "Save provider");
  own.person = { sub: "owner", email: owner.email };
  await press(page, "Try signing in");
  await page.getByText("It was last used on").waitFor();
  await page.getByLabel("Admit members only").check();
  await press(page, "Save");
  await page.getByText("Saved.").waitFor();

  const ada = await world.instance.bootstrap("Private");
  const browser = await world.newPage();
  async function useSso() {
    await browser.goto("/login");
    await browser.getByRole("link", { name: "Use your organization's sign-in" }).click();
    await fill(browser, "Work email", ada.email);
    await press(browser, "Continue");
  }
  own.person = { sub: "ada", email: ada.email };
  await useSso();
  await browser.getByText("This address already has an account.").waitFor();
  await expectPresentable(browser, "sso-sign-in");

  await browser.goto(await invite(owner, ada.email));
  await fill(browser, "Password", PASSWORD);
  await press(browser, "Sign in to accept");
  await press(browser, "Accept invitation");
  await browser.getByText("Corp requires you to sign in through its own provider.").waitFor();
  await press(browser, "Continue");
  await browser.waitForURL("/corp");

  await browser.context().clearCookies();
  await useSso();
  await browser.waitForURL("/corp");
  for (const path of ["/private/sites", "/account/security"]) {
    await browser.goto(path);
    await browser.getByText("Single sign-on opens one organization only.").waitFor();
  }
});

test("a guest reaches one site and no other page, until the site is transferred", async () => {
  const { page, api } = await world.signedInOwner("Agency");
  for (const domain of ["client.test", "secret.test"]) await api.post("/api/v1/sites", { domain });
  await client(null, world.instance.url).post("/api/event", {
    n: "pageview",
    u: "https://client.test/",
    d: "client.test",
  });
  await page.goto("/agency/sites/client.test/settings/guests");
  await press(page, "Invite guest");
  await fill(page, "Email", "guest@client.test");
  await page.getByRole("radio", { name: /Editor/ }).check();
  await expectPresentable(page, "invite-guest");
  await press(page, "Send invitation");

  const guest = await world.newPage();
  await guest.goto(await page.getByRole("dialog").locator("code").textContent());
  await fill(guest, "Name", "Gus");
  await fill(guest, "Password", PASSWORD);
  await press(guest, "Create account and join");
  await guest.waitForURL("/agency/sites");
  expect(await guest.getByRole("navigation", { name: "Sections" }).textContent()).toBe("Sites");
  await page.goto("/agency/settings/members");
  await expectPresentable(page, "members-and-guests");

  const paths = readdirSync("app/[org]", { recursive: true })
    .filter((file) => file.endsWith("/page.tsx"))
    .map((file) => `/agency/${file.replace("/page.tsx", "").replace("[id]", crypto.randomUUID())}`);
  for (const path of paths.flatMap((open) => [
    ...new Set(["client.test", "secret.test"].map((name) => open.replace("[domain]", name))),
  ])) {
    const answer = await guest.request.get(path);
    // All sites are only their own, and the page of a suspension leads on to the sites while there is none.
    const isTheirs = /^\/agency\/(sites(\/client.test|$)|all-sites|suspended)/.test(path) && !path.endsWith("/guests");
    expect(answer.status(), path).toBe(isTheirs ? 200 : 404);
    if (isTheirs) expect(await answer.text(), path).not.toMatch(/secret\.test|@example\.com/);
  }
  await guest.goto("/agency/sites/client.test");
  await guest.getByRole("button", { name: "Goals", exact: true }).waitFor();
  expect(await guest.getByRole("button", { name: "Sales", exact: true }).count()).toBe(0);

  const recipient = await world.instance.bootstrap("Client");
  await page.goto("/agency/sites/client.test/settings");
  await press(page, "Transfer site");
  await fill(page, "The other organization's slug", "client");
  await press(page, "Send offer");
  await page.getByText("Offered to client.").waitFor();
  const theirs = await world.newPage();
  await signIn(theirs, recipient.email);
  await theirs.getByRole("link", { name: "client.test is offered to you" }).click();
  await theirs.getByRole("region", { name: "Offered to you" }).waitFor();
  await expectPresentable(theirs, "incoming-transfer");
  await press(theirs, "Accept");
  await theirs.getByRole("link", { name: /client.test/ }).waitFor();
  await guest.reload();
  await guest.getByText("you are no longer a member").waitFor();
});

test("a webhook keeps its secret header through an edit, and revoking a key offers to revoke those that it made", async () => {
  const { page, api, slug } = await world.signedInOwner("Keys");
  await page.goto(`/${slug}/settings/webhooks`);
  await press(page, "Add webhook");
  await fill(page, "URL", "https://siem.example/in");
  await page.getByLabel("ban.lifted").check();
  await page.getByText("For a SIEM").click();
  await fill(page, "Secret header", "Authorization");
  await fill(page, "Its value", "Bearer hunter2");
  await press(page.getByRole("dialog"), "Add webhook");
  await page.getByText("Copy the signing secret").waitFor();
  await press(page, "Close");
  await press(page, "Edit");
  await page.getByLabel("Send personal fields").check();
  await expectPresentable(page, "siem-webhook");
  await press(page, "Save webhook");
  await expect
    .poll(async () => (await api.get("/api/v1/webhooks")).body.data)
    .toMatchObject([{ secret_header_name: "Authorization", personal_fields: true }]);

  await api.post("/api/v1/api-keys", { name: "Deploy", scopes: ["sites:read"] });
  await page.goto(`/${slug}/settings/api-keys`);
  await press(page.getByRole("listitem").filter({ hasText: /^Bootstrap/ }), "Revoke");
  await page.getByLabel("Also revoke the key made with it").check();
  await press(page.getByRole("dialog"), "Revoke");
  await page.getByText("No API keys yet").waitFor();
});
