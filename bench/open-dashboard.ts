import { existsSync } from "node:fs";
import packaged from "@sparticuz/chromium";
import { chromium } from "playwright-core";
import { bootstrap } from "@/lib/organizations/cross-tenant/bootstrap";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { headersOf } from "./sample-requests";
import { callerWith, newDomain } from "./target";

const VISITORS = 500;
const DEBIAN_BROWSERS = ["/usr/bin/chromium-headless-shell", "/usr/bin/chromium"];

async function sendPageviews(url: string, domain: string): Promise<void> {
  for (let visitor = 0; visitor < VISITORS; visitor++) {
    const body = JSON.stringify({ n: "pageview", d: domain, u: `https://${domain}/page/${visitor % 50}` });
    await (await fetch(`${url}/api/event`, { method: "POST", headers: headersOf(visitor), body })).text();
  }
}

/** A new owner's site gets some visitors. The owner signs in with a browser, looks at the dashboard, and leaves. */
export async function openDashboard(url: string): Promise<void> {
  const domain = newDomain();
  const account = { email: `owner@${domain}`, password: randomSecret(), org: domain };
  const { slug, api_key } = await bootstrap(account);
  await callerWith(url, api_key)("/api/v1/sites", { domain });
  await sendPageviews(url, domain);

  const executablePath =
    process.env.CHROMIUM_PATH ?? DEBIAN_BROWSERS.find(existsSync) ?? (await packaged.executablePath());
  const args = ["--host-resolver-rules=MAP localhost 127.0.0.1, MAP * ~NOTFOUND", "--no-proxy-server"];
  const browser = await chromium.launch({ executablePath, args });
  try {
    const page = await browser.newPage({ baseURL: url.replace("127.0.0.1", "localhost") });
    await page.goto("/login");
    await page.getByLabel("Email").fill(account.email);
    await page.getByLabel("Password", { exact: true }).fill(account.password);
    await page.getByRole("button", { name: "Sign in", exact: true }).click();
    await page.waitForURL(`/${slug}`);
    await page.goto(`/${slug}/sites/${domain}`, { waitUntil: "networkidle" });
    await page.getByText("/page/").first().waitFor();
  } finally {
    await browser.close();
  }
}
