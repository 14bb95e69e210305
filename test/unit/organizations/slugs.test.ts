import { readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { isUsableSlug, suggestSlugs } from "@/lib/organizations/slugs";

function topLevelRoutes(folder) {
  const folders = readdirSync(folder, { withFileTypes: true }).filter((entry) => entry.isDirectory());
  return folders.flatMap(({ name }) => (name.startsWith("(") ? topLevelRoutes(`${folder}/${name}`) : name));
}

test("no top-level route can be taken as a slug", () => {
  expect(topLevelRoutes("app")).toContain("login");
  expect(topLevelRoutes("app").filter(isUsableSlug)).toEqual([]);
});

test.each([
  ["Café Müller's", /^cafe-mullers$/],
  ["Admin", /^admin-\d+$/],
  ["37 signals", /^team-37-signals$/],
  ["株式会社", /^team$/],
  ["X", /^x-\d+$/],
])("the name %s gets a usable slug", (name, slug) => {
  expect(suggestSlugs(name)[0]).toMatch(slug);
});
