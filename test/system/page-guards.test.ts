import { readFileSync } from "node:fs";
import fc from "fast-check";
import { beforeAll, expect, test } from "vitest";
import { addressOf, appFiles } from "../support/app-files";
import { damaged } from "../support/bad-values";
import { useBrowser } from "../support/browser";
import { client } from "../support/http";
import { useIssuer } from "../support/oidc";

const OTHER_ORIGINS = ["https://other.test", "null"];

const issuer = useIssuer();
const world = useBrowser(issuer.settings);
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

const ownAddressOf = (file) => addressOf(file, { org: owner.slug, domain: "shop.test" });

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
  // Unsubscribing takes a token rather than a cookie.
  const takesCookies = (file) => !file.startsWith("unsubscribe/");
  const takesPost = (file) => /\bPOST\b/.test(readFileSync(`app/${file}`, "utf8"));
  const paths = appFiles("route.ts").filter(takesCookies).filter(takesPost).map(ownAddressOf);
  expect(paths.length).toBeGreaterThanOrEqual(4);
  for (const path of paths) {
    const statusWith = async (headers) => (await web.post(path, {}, { cookie, ...headers })).status;
    for (const headers of [...OTHER_ORIGINS.map((origin) => ({ origin })), { "sec-fetch-site": "same-site" }]) {
      expect(await statusWith(headers), path).toBe(403);
    }
    expect(await statusWith({ origin: world.instance.url }), path).not.toBe(403);
  }
});

test("a server action is refused from another origin", async () => {
  const { page, slug, api } = owner;
  await page.goto(`/${slug}/settings`);
  await page.getByLabel("Organization name").fill("First name");
  const [action] = await Promise.all([
    page.waitForRequest((request) => "next-action" in request.headers()),
    page.getByRole("button", { name: "Save" }).first().click(),
  ]);
  await action.response();

  async function nameAfterRenamingFrom(origin) {
    const { "next-action": id, "content-type": type } = action.headers();
    const body = action.postData().replace("First name", "Second name");
    await web.post(`/${slug}/settings`, body, { "next-action": id, "content-type": type, cookie, origin });
    return (await api.get("/api/v1/organization")).body.name;
  }
  for (const origin of OTHER_ORIGINS) expect(await nameAfterRenamingFrom(origin), origin).toBe("First name");
  expect(await nameAfterRenamingFrom(world.instance.url)).toBe("Second name");
});

test("signing in with a provider cannot be begun from another origin, or finished unasked", async () => {
  const { body, headers } = await web.get("/api/auth/csrf");
  const csrfCookie = headers
    .getSetCookie()
    .map((line) => line.split(";")[0])
    .join("; ");
  const begin = (origin, form = body) =>
    web.post("/api/auth/signin/oidc", new URLSearchParams(form), { cookie: csrfCookie, origin });
  const destinationOf = (answer) => answer.headers.get("location");

  for (const origin of OTHER_ORIGINS) expect((await begin(origin)).status, origin).toBe(403);
  expect(destinationOf(await begin(world.instance.url, {}))).toContain("/login?error=MissingCSRF");
  const atIssuer = destinationOf(await begin(world.instance.url));
  expect(atIssuer).toContain(`${world.instance.environment.OIDC_ISSUER}/authorize`);

  // A genuine code, in a browser that did not ask for it.
  issuer.person = { sub: "1", email: "stranger@example.com", email_verified: true };
  const callback = destinationOf(await fetch(atIssuer, { redirect: "manual" }));
  expect(destinationOf(await fetch(callback, { redirect: "manual", headers: { cookie } }))).toContain("/login?error=");
});

test("the API takes no cookie", async () => {
  expect((await web.get("/api/v1/links", { cookie })).status).toBe(401);
});

test("no page fails on a mangled address", async () => {
  const names = ["cursor", "search", "q", "status", "since", "until", "period", "from", "to", "tag", "model", "days"];
  const searches = ["%00", "9999-99-99"].map((value) => names.map((name) => `${name}=${value}`).join("&"));
  const failures = [];
  for (const path of appFiles("page.tsx").map(ownAddressOf)) {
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
