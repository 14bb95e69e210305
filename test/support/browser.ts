import { existsSync, mkdirSync } from "node:fs";
import packaged from "@sparticuz/chromium";
import axe from "axe-core";
import { chromium } from "playwright-core";
import { afterAll, beforeAll, expect } from "vitest";
import { authenticator } from "@/lib/accounts/factors/totp";
import { CHROME } from "./http";
import { PASSWORD, startInstance } from "./instance";

const DEBIAN_BROWSERS = ["/usr/bin/chromium-headless-shell", "/usr/bin/chromium"];

/** Names under .test lead to loopback, so a test's site has a real host name. No other name resolves. */
export async function launchBrowser() {
  return chromium.launch({
    executablePath: process.env.CHROMIUM_PATH ?? DEBIAN_BROWSERS.find(existsSync) ?? (await packaged.executablePath()),
    args: [
      "--host-resolver-rules=MAP *.test 127.0.0.1, MAP localhost 127.0.0.1, MAP * ~NOTFOUND, EXCLUDE 127.0.0.1",
      "--disable-blink-features=AutomationControlled",
      "--no-proxy-server",
      "--disable-gpu",
    ],
  });
}

/** A real instance and a browser for the whole file. `settings` may be a function, to wait for a stand-in's port. */
export function useBrowser(settings = {}, start = startInstance) {
  const world = {
    /** A page in a new profile, with no cookies. */
    async newPage(options = {}) {
      const viewport = { width: 1440, height: 900 };
      const context = await world.browser.newContext({
        baseURL: world.instance.url,
        userAgent: CHROME,
        viewport,
        ...options,
      });
      return context.newPage();
    },
    /** The owner of a new organization, signed in, with their API client. */
    async signedInOwner(org) {
      const owner = await world.instance.bootstrap(org);
      const page = await world.newPage();
      await signIn(page, owner.email);
      return { ...owner, page };
    },
  };
  beforeAll(async () => {
    world.instance = await start(typeof settings === "function" ? await settings() : settings);
    world.browser = await launchBrowser();
  });
  afterAll(async () => {
    await world.browser?.close();
    await world.instance?.destroy();
  });
  return world;
}

export async function signIn(page, email, password = PASSWORD) {
  await page.goto("/login");
  await page.getByLabel("Email").fill(email);
  await page.getByLabel("Password", { exact: true }).fill(password);
  await page.getByRole("button", { name: "Sign in", exact: true }).click();
  await page.waitForURL(({ pathname }) => pathname !== "/login" && pathname !== "/");
}

/** Makes the person who is signed in an operator, and sets up the second factor that the console demands. */
export async function becomeOperator(instance, page, email) {
  const press = (name) => page.getByRole("button", { name, exact: true }).click();
  await instance.cli("admin", "add-operator", "--email", email);
  await page.goto("/admin");
  await page.getByText("The operator's console needs a second factor").waitFor();
  await press("Set up");
  const secret = await page.getByRole("dialog").locator("code").textContent();
  await page.getByLabel("Code from the app", { exact: true }).fill(authenticator(secret).generate());
  await press("Turn on");
  await press("I have saved them");
  await page.getByRole("link", { name: "Continue to the operator's console" }).click();
}

/** Two views cover both widths and both themes. Somebody who looks at screenshots gets all four. */
const VIEWS = [
  { width: 375, colorScheme: "dark" },
  ...(process.env.SCREENSHOTS
    ? [
        { width: 375, colorScheme: "light" },
        { width: 1440, colorScheme: "dark" },
      ]
    : []),
  { width: 1440, colorScheme: "light" },
];

/**
 * Checks the page on a phone and a desktop, light and dark: no serious axe violation and no sideways scroll.
 * With SCREENSHOTS set, each view is also saved under test-results/.
 */
export async function expectPresentable(page, name) {
  await page.evaluate(axe.source);
  // A button fades in when the page hydrates, and axe would take a half-faded one for poor contrast.
  await page.evaluate(() => {
    const sheet = new CSSStyleSheet();
    sheet.replaceSync("* { transition: none !important }");
    document.adoptedStyleSheets = [sheet];
  });
  for (const { width, colorScheme } of VIEWS) {
    await page.setViewportSize({ width, height: 900 });
    await page.emulateMedia({ colorScheme });
    await page.evaluate(() => {
      for (const animation of document.getAnimations()) if (animation instanceof CSSTransition) animation.finish();
    });
    const view = `${name}-${width}-${colorScheme}`;
    await expect
      .poll(() => page.evaluate(() => document.documentElement.scrollWidth), { message: view, timeout: 5000 })
      .toBeLessThanOrEqual(width);
    if (process.env.SCREENSHOTS) {
      mkdirSync("test-results", { recursive: true });
      await page.screenshot({ path: `test-results/${view}.png`, fullPage: true });
    }
    const { violations } = await page.evaluate(() => window.axe.run({ resultTypes: ["violations"] }));
    const serious = violations.filter(({ impact }) => impact === "serious" || impact === "critical");
    expect(
      serious.map(({ id, nodes }) => `${id}: ${nodes[0].html}`),
      view,
    ).toEqual([]);
  }
}
