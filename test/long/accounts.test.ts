import { readFileSync } from "node:fs";
import pg from "pg";
import { expect, test } from "vitest";
import { authenticator } from "@/lib/accounts/factors/totp";
import { readRuntime } from "@/server/supervisor/data-folder";
import { nextCode } from "../support/accounts";
import { expectPresentable, signIn, useBrowser } from "../support/browser";
import { client } from "../support/http";
import { PASSWORD } from "../support/instance";
import { useIssuer } from "../support/oidc";
import { useMailbox } from "../support/smtp";

const mailbox = useMailbox();
const issuer = useIssuer();
const world = useBrowser(async () => ({ ...(await mailbox.settings()), ...(await issuer.settings()) }));

const press = (within, name) => within.getByRole("button", { name, exact: true }).click();
const fill = (within, label, value) => within.getByLabel(label, { exact: true }).fill(value);

async function signOut(page) {
  await press(page, "Account menu");
  await page.getByRole("menuitem", { name: "Sign out" }).click();
  await page.waitForURL("/login");
}

async function letSudoLapse(userId) {
  const { DATABASE_URL } = readRuntime(world.instance.environment.DATA_DIR).urls;
  const database = new pg.Client({ connectionString: DATABASE_URL, options: "-c role=gatehouse_system" });
  await database.connect();
  await database.query(`UPDATE "Session" SET "sudoAt" = NULL WHERE "userId" = $1`, [userId]);
  await database.end();
}

test("someone signs up, confirms by mail, invites a colleague, removes and reinvites them, and deletes the organization", async () => {
  const page = await world.newPage();
  await page.goto("/signup");
  await fill(page, "Name", "Ada");
  await fill(page, "Email", "ada@example.com");
  await fill(page, "Password", PASSWORD);
  await press(page, "Create account");
  await page.getByText("Check your mail").waitFor();
  await page.goto((await mailbox.take("ada@example.com")).link);
  await press(page, "Confirm and continue");
  await fill(page, "Organization name", "Engines");
  await press(page, "Create organization");
  await page.waitForURL("/engines");

  await page.goto("/engines/settings/members");
  await press(page, "Invite");
  await fill(page, "Email addresses", "bo@example.com, cy@example.com");
  await press(page, "Send invitations");
  await press(page, "Done");
  const { link } = await mailbox.take("bo@example.com");
  await page.goto(link);
  await page.getByText("This invitation is for another address").waitFor();

  const guest = await world.newPage();
  await guest.goto(link);
  await fill(guest, "Name", "Bo");
  await fill(guest, "Password", PASSWORD);
  await expectPresentable(guest, "invitation");
  await press(guest, "Create account and join");
  await guest.waitForURL("/engines");
  expect((await guest.goto("/engines/audit/export")).status()).toBe(403);
  await guest.goto(link);
  await guest.getByText("This invitation has been used").waitFor();

  await page.goto("/engines/settings/members");
  await expectPresentable(page, "members");
  await press(page, "Remove");
  await press(page.getByRole("dialog"), "Remove");
  await page.getByText("1 person has access").waitFor();
  await guest.goto("/engines/sites");
  await guest.getByText("you are no longer a member").waitFor();

  await press(page, "Invite");
  await fill(page, "Email addresses", "bo@example.com");
  await press(page, "Send invitations");
  await press(page, "Done");
  await signOut(guest);
  await guest.getByRole("link", { name: "Get a link by mail" }).click();
  await guest.getByRole("heading", { name: "Sign in by mail" }).waitFor();
  await fill(guest, "Email", "bo@example.com");
  await press(guest, "Send link");
  await guest.goto((await mailbox.take("bo@example.com", /sign-in link/)).link);
  await press(guest, "Continue");
  await press(guest, "Accept");
  await guest.waitForURL("/engines");

  await page.goto("/engines/settings");
  await press(page, "Delete");
  await fill(page, "Type Engines to confirm", "Engines");
  await press(page, "Delete organization");
  await page.waitForURL("/account/organizations");
  await guest.reload();
  await guest.getByText("That organization was deleted").waitFor();
  await press(page, "Restore");
  await page.waitForURL("/engines");
});

test("two tabs stay in their own organizations, and a changed slug asks for the password and redirects", async () => {
  const { page: first, slug, email, user_id } = await world.signedInOwner("North");
  await first.goto(`/${slug}/settings`);
  const second = await first.context().newPage();
  await second.goto("/new");
  await fill(second, "Organization name", "South");
  await press(second, "Create organization");
  await second.waitForURL("/south");

  await first.bringToFront();
  await expectPresentable(first, "settings");
  await letSudoLapse(user_id);
  await press(first, "Change slug");
  await fill(first, "New slug", "far-north");
  await fill(first, "Type north to confirm", "north");
  await press(first.getByRole("dialog"), "Change slug");
  await fill(first, "Password", "not this one");
  await press(first, "Confirm");
  await first.getByText("That password is wrong.").waitFor();
  await fill(first, "Password", PASSWORD);
  await press(first, "Confirm");
  await first.waitForURL("/far-north/settings");

  expect((await second.reload()).url()).toMatch(/\/south$/);
  expect((await first.goto("/north/audit?outcome=success")).url()).toMatch(/\/far-north\/audit\?outcome=success$/);
  await signOut(first);
  await signIn(first, email);
  await first.waitForURL("/far-north");
});

test("an authenticator app guards sign-in until an operator resets it", async () => {
  const { page, email, slug } = await world.signedInOwner();
  await page.goto("/account/security");
  await press(page, "Set up");
  const secret = await page.getByRole("dialog").locator("code").textContent();
  await fill(page, "Code from the app", authenticator(secret).generate());
  await press(page, "Turn on");
  await press(page, "I have saved them");
  await page.getByText("10 left").waitFor();
  await expectPresentable(page, "security");
  await page.goto(`/${slug}/settings`);
  const rule = page.getByRole("region", { name: "Two-factor authentication" });
  await rule.getByLabel("Require it of all members").check();
  await press(rule, "Save");
  await rule.getByText("Saved.").waitFor();
  await signOut(page);

  await signIn(page, email);
  await page.goto(`/${slug}/sites`);
  expect(new URL(page.url()).pathname).toBe("/login");
  await page.goto("/login/verify?next=/account/history");
  await fill(page, "Code", nextCode(secret));
  await press(page, "Verify");
  await page.getByText("signed in by password and authenticator app").waitFor();

  expect((await world.instance.cli("admin", "reset-two-factor", "--email", email)).code).toBe(0);
  const { stdout } = await world.instance.cli("admin", "reset-password", "--email", email);
  await signIn(page, email, stdout.trim().split(" ").at(-1));
  await page.getByText("Acme requires two-factor authentication.").waitFor();
});

test("a passkey signs in and confirms, but only on a device that verifies its user, and not as a clone", async () => {
  const { page, slug, user_id } = await world.signedInOwner();
  const devTools = await page.context().newCDPSession(page);
  await devTools.send("WebAuthn.enable");
  const options = {
    protocol: "ctap2",
    transport: "internal",
    hasResidentKey: true,
    hasUserVerification: true,
    isUserVerified: true,
  };
  const { authenticatorId } = await devTools.send("WebAuthn.addVirtualAuthenticator", { options });
  await page.goto("/account/security");
  await press(page, "Add passkey");
  await fill(page, "Name", "Laptop");
  await press(page, "Continue");
  await press(page, "I have saved them");
  await signOut(page);
  await expectPresentable(page, "login");

  await devTools.send("WebAuthn.setResponseOverrideBits", { authenticatorId, isBadUV: true });
  await press(page, "Use a passkey");
  await page.getByText("That passkey was not accepted.").waitFor();
  await devTools.send("WebAuthn.setResponseOverrideBits", { authenticatorId });
  await press(page, "Use a passkey");
  await page.waitForURL(`/${slug}`);

  await letSudoLapse(user_id);
  await page.goto(`/${slug}/settings/api-keys`);
  await press(page, "New key");
  await fill(page, "Name", "Reader");
  await page.getByLabel("Access").selectOption("limited");
  await page.getByLabel("members:read").check();
  await expectPresentable(page, "new-key");
  await press(page, "Create key");
  await press(page, "Use a passkey");
  const api = client(await page.getByRole("dialog").locator("code").textContent(), world.instance.url);
  expect([(await api.get("/api/v1/members")).status, (await api.get("/api/v1/audit-events")).status]).toEqual([
    200, 403,
  ]);

  const [credential] = (await devTools.send("WebAuthn.getCredentials", { authenticatorId })).credentials;
  await devTools.send("WebAuthn.clearCredentials", { authenticatorId });
  const clone = { ...credential, signCount: credential.signCount - 1 };
  await devTools.send("WebAuthn.addCredential", { authenticatorId, credential: clone });
  await page.context().clearCookies();
  await page.goto("/login");
  await press(page, "Use a passkey");
  await page.getByText("That passkey was not accepted.").waitFor();
});

test("an OIDC issuer signs newcomers up, and reaches an existing account only once linked", async () => {
  const page = await world.newPage();
  issuer.person = { sub: "1", email: "sso@example.com", email_verified: true, name: "Sam" };
  await page.goto("/login");
  await press(page, "Continue with Acme ID");
  await page.waitForURL("/new");
  await signOut(page);

  const { email, slug } = await world.instance.bootstrap();
  issuer.person = { sub: "2", email, email_verified: true };
  await press(page, "Continue with Acme ID");
  await page.getByText("This sign-in is not linked to an account.").waitFor();
  await signIn(page, email);
  await page.goto("/account/security");
  await press(page, "Link");
  await page.getByRole("button", { name: "Unlink" }).waitFor();
  await signOut(page);
  await page.goto(`/${slug}/settings`);
  await press(page, "Continue with Acme ID");
  await page.waitForURL(`/${slug}/settings`);
});

test("a forgotten password is reset by mail, and the account is deleted and kept", async () => {
  const page = await world.newPage();
  const { api } = await world.instance.bootstrap();
  const { body } = await api.post("/api/v1/invitations", { emails: ["dee@example.com"] });
  const joining = { token: body.data[0].url.split("/").at(-1), name: "Dee", password: "a password soon forgotten" };
  await client(null, world.instance.url).post("/api/access/join", joining);
  await page.goto("/login/reset");
  await fill(page, "Email", "dee@example.com");
  await press(page, "Send link");
  await page.goto((await mailbox.take("dee@example.com", /Reset/)).link);
  await page.reload();
  await fill(page, "New password", PASSWORD);
  await press(page, "Set password");
  await page.getByText("First steps").waitFor();

  await page.goto("/account/sessions");
  await page.getByText("This session").waitFor();
  await page.goto("/account");
  await expectPresentable(page, "account");
  await press(page, "Delete account");
  await fill(page, "Type dee@example.com to confirm", "dee@example.com");
  await press(page.getByRole("dialog"), "Delete account");
  await page.waitForURL(/\/login/);
  await signIn(page, "dee@example.com");
  await press(page, "Keep my account");
  await page.getByRole("button", { name: "Delete account" }).waitFor();
});

test("the audit log is filtered, opened, exported and verified", async () => {
  const { page, api, slug } = await world.signedInOwner("Audited");
  await api.patch("/api/v1/organization", { name: "<b>Audited</b> Ltd" });
  await api.post("/api/v1/audit-events", { action: "deploy.finish", outcome: "failure" });
  await page.goto(`/${slug}/audit`);
  await page.getByLabel("Action").selectOption({ label: "Any organization event" });
  await page.waitForURL(`/${slug}/audit?action_prefix=organization.`);
  await expect.poll(() => page.locator("summary").count()).toBe(2);
  await page.getByText("renamed the organization to <b>Audited</b> Ltd").click();
  expect(await page.locator("del").textContent()).toBe("Audited");
  await expectPresentable(page, "audit-detail");

  const downloading = page.waitForEvent("download");
  await page.getByRole("link", { name: "Export as CSV" }).click();
  expect(
    readFileSync(await (await downloading).path(), "utf8")
      .trimEnd()
      .split("\r\n"),
  ).toHaveLength(3);
  await press(page, "Verify");
  await fill(page, "An earlier head", `99:${"0".repeat(64)}`);
  await press(page, "Verify the log");
  await page.getByText("The log does not verify.").waitFor();
  await press(page, "Close");
  await press(page, "Verify");
  await press(page, "Verify the log");
  await page.getByText("Checked 6 entries").waitFor();
  const { stdout } = await world.instance.cli("admin", "verify-audit", "--org", slug);
  expect(JSON.parse(stdout)).toMatchObject({ valid: true, checked: 6 });
});

test("the audit log is searched as one types, in the browser's zone, and a member leads to their history", async () => {
  const { email, api, slug } = await world.instance.bootstrap("Searched");
  for (const domain of ["kept.test", "gone.test"]) await api.post("/api/v1/sites", { domain });
  await api.delete("/api/v1/sites/gone.test");
  const page = await world.newPage({ timezoneId: "Pacific/Kiritimati" });
  await signIn(page, email);
  await page.goto(`/${slug}/audit`);
  await page.waitForURL(/timezone=Pacific%2FKiritimati/);
  await page.getByLabel("Period").selectOption("Last 7 days and today");
  await page.waitForURL(/since=/);
  await expectPresentable(page, "audit");
  await page.getByLabel("Search").fill("deleted gone");
  await expect
    .poll(() => page.locator("summary").allTextContents())
    .toEqual([expect.stringMatching(/deleted the site gone.test.*127.0.0.1 · Chrome on Linux/)]);
  const deletedAt = new Date(await page.locator("summary time").getAttribute("datetime"));
  expect(await page.getByRole("heading", { level: 2 }).textContent()).toBe(
    deletedAt.toLocaleDateString("en-GB", { dateStyle: "full", timeZone: "Pacific/Kiritimati" }),
  );

  await page.goto(`/${slug}/settings/members`);
  await page.getByText(/Last entered .* from 127.0.0.1, with Chrome on Linux/).waitFor();
  await page.getByRole("link", { name: "History" }).click();
  await page.getByRole("button", { name: /History of/ }).waitFor();
  await page.getByText("entered the organization").waitFor();
});

test("a throttled step answers 429 with Retry-After, and a form from another site is refused", async () => {
  const anonymous = client(null, world.instance.url);
  const ask = (headers) => anonymous.post("/api/access/request-link", { email: "nobody@example.com" }, headers);
  expect((await ask({ "content-type": "text/plain" })).status).toBe(403);
  const answers = [await ask(), await ask(), await ask(), await ask()];
  expect(answers.map(({ status }) => status)).toEqual([200, 200, 200, 429]);
  expect(Number(answers[3].headers.get("retry-after"))).toBeGreaterThan(0);
});
