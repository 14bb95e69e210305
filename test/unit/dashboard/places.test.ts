import { expect, test } from "vitest";
import { findPages } from "@/app/_shell/finder/app-pages";
import { hrefForSite, hrefInOrganization, placeOf, tabsAt } from "@/app/_shell/places";

function at(address) {
  const { pathname, searchParams } = new URL(address, "https://gatehouse.test");
  return placeOf(pathname, searchParams);
}

const tabs = (role, address) =>
  tabsAt({ slug: "acme", role }, at(address)).map(
    ({ label, href, isCurrent }) => `${isCurrent ? "*" : ""}${label} ${href}`,
  );

test("a site and its period stay chosen from one of its tabs to the next", () => {
  expect(tabs("member", "/acme/sites/shop.test%2Fblog?period=7d&f=is,source,Bing")).toEqual([
    "*Dashboard /acme/sites/shop.test%2Fblog?period=7d",
    "Links /acme/links?site=shop.test%2Fblog",
    "People /acme/visitors?site=shop.test%2Fblog",
    "Attribution /acme/attribution?site=shop.test%2Fblog&period=7d",
    "Shield /acme/shield/shop.test%2Fblog?period=7d",
    "Settings /acme/sites/shop.test%2Fblog/settings",
  ]);
});

test.each([
  ["/acme", "Home"],
  ["/acme/all-sites", "Sites"],
  ["/acme/links/figures", "Links"],
  ["/acme/settings/members?site=shop.test", "Settings"],
  ["/acme/shield/shop.test/bans", "Shield"],
  ["/acme/sites/shop.test/settings/goals", "Settings"],
  ["/acme/visitors/42?site=shop.test", "People"],
])("%s is under %s", (address, label) => {
  expect(tabs("owner", address).flatMap((tab) => /^\*(\w+)/.exec(tab)?.[1] ?? [])).toEqual([label]);
});

test("a guest has no tab that would refuse them", () => {
  expect(tabs("guest", "/acme/sites")).toEqual(["*Sites /acme/sites"]);
  expect(tabs("guest", "/acme/sites/shop.test")).toEqual([
    "*Dashboard /acme/sites/shop.test",
    "Settings /acme/sites/shop.test/settings",
  ]);
});

test("text in a link does not get into the breadcrumb as a site", () => {
  expect(at("/acme/links?site=Call us on 555 0100").site).toBeUndefined();
});

test.each([
  ["/acme/shield/a.test/rules", "b.test", "/acme/shield/b.test/rules"],
  ["/acme/sites/a.test/settings/goals", "b.test", "/acme/sites/b.test/settings/goals"],
  ["/acme/sites/a.test?period=7d&f=is,page,/a", "b.test", "/acme/sites/b.test?period=7d"],
  ["/acme/visitors/42?site=a.test", "b.test", "/acme/visitors?site=b.test"],
  ["/acme/audit", "b.test", "/acme/sites/b.test"],
  ["/acme/shield/a.test/rules", undefined, "/acme/shield"],
  ["/acme/links?site=a.test", undefined, "/acme/links"],
])("from %s, switching to the site %s leads to %s", (address, site, expected) => {
  expect(hrefForSite("acme", at(address), site)).toBe(expected);
});

test.each([
  ["/acme/links/42?tag=mail", "viewer", "/other/links"],
  ["/acme/shield/a.test/bans", "viewer", "/other/shield"],
  ["/acme/settings/webhooks", "admin", "/other/settings/webhooks"],
  ["/acme/settings/webhooks", "viewer", "/other/settings"],
  ["/acme/audit", "member", "/other"],
  ["/acme/links", "guest", "/other"],
])("from %s, an organization in which one is %s opens on %s", (address, role, expected) => {
  expect(hrefInOrganization({ slug: "other", role }, at(address))).toBe(expected);
});

test("the palette offers only the pages of one's role", () => {
  const found = (role, text) => findPages({ slug: "acme", role }, "shop.test", text).map(({ href }) => href);
  expect(found("admin", "webh")).toEqual(["/acme/settings/webhooks"]);
  expect(found("member", "webh")).toEqual([]);
  expect(found("viewer", "shield bans")).toEqual(["/acme/shield/shop.test/bans"]);
  expect(found("guest", "bans")).toEqual([]);
});
