import { readdirSync, readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { damaged } from "../support/bad-values";
import { useBrowser } from "../support/browser";
import { client } from "../support/http";

const world = useBrowser();
let owner;
let web;
let cookie;

beforeAll(async () => {
  owner = await world.signedInOwner();
  web = client(null, world.instance.url);
  cookie = (await owner.page.context().cookies()).map(({ name, value }) => `${name}=${value}`).join("; ");
  await owner.api.post("/api/v1/sites", { domain: "shop.test" });
  await web.post("/api/event", { n: "pageview", u: "https://shop.test/" });
});

const appFiles = (name) => readdirSync("app", { recursive: true }).filter((file) => file.endsWith(`/${name}`));

/** The address of a file under app/, with real values for its placeholders where there are some. */
function addressOf(file) {
  const values = { org: owner.slug, domain: "shop.test" };
  const folders = file
    .split("/")
    .slice(0, -1)
    .filter((folder) => !folder.startsWith("("));
  return `/${folders.join("/").replace(/\[+([.\w]+)\]+/g, (_, name) => values[name] ?? "unknown")}`;
}

test("pages carry a strict policy with a new nonce each time, and the usual headers", async () => {
  const nonces = new Set();
  for (const path of ["/login", `/${owner.slug}/sites`, `/${owner.slug}/sites/missing.test`]) {
    const { headers } = await web.get(path, { cookie });
    const policy = headers.get("content-security-policy").split("; ");
    expect(policy).toEqual(
      expect.arrayContaining(["default-src 'self'", "object-src 'none'", "base-uri 'none'", "frame-ancestors 'none'"]),
    );
    const scripts = policy.find((directive) => directive.startsWith("script-src"));
    expect(scripts).toMatch(/^script-src 'nonce-[\w-]{16,}' 'strict-dynamic'$/);
    nonces.add(scripts);
    expect(["x-content-type-options", "referrer-policy", "x-powered-by"].map((name) => headers.get(name))).toEqual([
      "nosniff",
      "same-origin",
      null,
    ]);
  }
  expect(nonces.size).toBe(3);
});

test("every route handler that takes a POST with a cookie refuses one from another origin", async () => {
  // Auth.js checks a CSRF token of its own, and unsubscribing takes a token rather than a cookie.
  const takesCookies = (file) => !/^(api\/auth|unsubscribe)\//.test(file);
  const takesPost = (file) => /\bPOST\b/.test(readFileSync(`app/${file}`, "utf8"));
  const paths = appFiles("route.ts").filter(takesCookies).filter(takesPost).map(addressOf);
  expect(paths.length).toBeGreaterThanOrEqual(4);
  for (const path of paths) {
    const statusWith = async (headers) => (await web.post(path, {}, { cookie, ...headers })).status;
    for (const headers of [{ origin: "https://other.test" }, { origin: "null" }, { "sec-fetch-site": "same-site" }]) {
      expect(await statusWith(headers), path).toBe(403);
    }
    expect(await statusWith({ origin: world.instance.url }), path).not.toBe(403);
  }
});

test("the API takes no cookie", async () => {
  expect((await web.get("/api/v1/links", { cookie })).status).toBe(401);
});

test("no page fails on a mangled address", async () => {
  const names = ["cursor", "search", "q", "status", "since", "until", "period", "from", "to", "tag", "model", "days"];
  const searches = ["%00", "9999-99-99"].map((value) => names.map((name) => `${name}=${value}`).join("&"));
  const failures = [];
  for (const path of appFiles("page.tsx").map(addressOf)) {
    const mangled = [...searches, searches.join("&")].map((search) => `${path}?${search}`);
    for (const target of new Set([...mangled, path.replace(/unknown|shop\.test/, "a%00b")])) {
      if ((await web.get(target, { cookie })).status >= 500) failures.push(target);
    }
  }
  expect(failures).toEqual([]);
});

test("the dashboard opens whatever has happened to its address", async () => {
  const search = damaged(
    "f=or/2&f=is,source,Bing&f=not/1&f=contains,page,/a&l=DE,Germany&period=month&date=2024-02-29&interval=day",
    "period=custom&from=2024-01-01&to=2024-03-01&comparison=custom&compare_from=2023-01-01&compare_to=2023-03-01",
    "filters=((is,page,(/a,/b)))&labels=(DE:Germany)",
  );
  const opens = fc.asyncProperty(search, async (text) => {
    expect((await web.get(`/${owner.slug}/sites/shop.test?${text}`, { cookie })).status).toBeLessThan(400);
  });
  await fc.assert(opens, { seed: 10, numRuns: 60, endOnFailure: true });
});
