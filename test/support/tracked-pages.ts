import { readFileSync } from "node:fs";
import { text } from "node:stream/consumers";
import { afterAll, beforeAll, expect, onTestFinished } from "vitest";
import { projectPath } from "@/lib/platform/process/project-path";
import { launchBrowser } from "./browser";
import { CHROME, serve } from "./http";

/**
 * A browser, and customers' sites for it to visit. Each site is also a first-party proxy that renames the script,
 * forwards events to the instance and remembers them.
 */
export function useTrackedPages() {
  let browser;
  beforeAll(async () => {
    browser = await launchBrowser();
  });
  afterAll(() => browser?.close());

  return async function visit(html, { script = "script.js", host = "shop.test", path = "/", before } = {}) {
    const requests = [];
    const site = await serve(async (request, response) => {
      const { url, headers } = request;
      if (url.startsWith("/api/")) {
        const body = await text(request);
        const forwarded = { "user-agent": headers["user-agent"], "x-forwarded-for": "198.51.100.9" };
        const answer = await fetch(process.env.BASE_URL + url, { method: "POST", body, headers: forwarded });
        requests.push({ url, status: answer.status, body: JSON.parse(body) });
        return response.writeHead(answer.status).end();
      }
      if (url === "/renamed.js" || url.startsWith("/node_modules/")) {
        response.setHeader("content-type", "application/javascript");
        if (url !== "/renamed.js") return response.end(readFileSync(projectPath(url)));
        return response.end(await (await fetch(`${process.env.BASE_URL}/js/${script}`)).text());
      }
      if (url === "/missing") response.statusCode = 404;
      response.setHeader("content-type", "text/html").end(`<!doctype html>${url === "/blank" ? "Blank" : html}`);
    });
    const context = await browser.newContext({ userAgent: CHROME, viewport: { width: 800, height: 500 } });
    const page = await context.newPage();
    const errors = [];
    const logged = [];
    page.on("pageerror", (error) => errors.push(error.message));
    page.on("console", (message) => logged.push(message.text()));
    onTestFinished(async () => {
      await context.close();
      await site.close();
      expect(errors).toEqual([]);
    });
    if (before) await page.addInitScript(before);
    const origin = `http://${host}:${site.port}`;
    await page.goto(origin + path);

    const sent = () => requests.filter(({ status }) => status === 202).flatMap(({ body }) => body.events ?? body);
    /** Sends a last event and waits for it, so that what has not come by then was never sent. */
    async function settled() {
      await page.evaluate(() => new Promise((callback) => plausible("end", { callback })));
      return sent().filter(({ n }) => n !== "end" && n !== "engagement");
    }
    return { page, origin, requests, sent, settled, logged };
  };
}
