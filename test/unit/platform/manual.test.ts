import { readdirSync, readFileSync } from "node:fs";
import { expect, test } from "vitest";
import { readChapters, readManualPage } from "@/lib/manual/read-manual";

const filesIn = (folder, ending) => readdirSync(folder, { recursive: true }).filter((file) => ending.test(file));
const TOPICS = filesIn("docs", /\.md$/).map((file) => file.slice(0, -3));

/** Those of the targets, such as "shield#rules", that lead to no page or to no heading on it. */
async function deadAmong(targets) {
  const dead = [];
  for (const target of new Set(targets)) {
    const [topic, anchor] = target.split("#");
    const page = await readManualPage(topic || undefined);
    if (!page || (anchor && !page.html.includes(` id="${anchor}"`))) dead.push(target);
  }
  return dead;
}

test.each(TOPICS)("every link in %s leads somewhere", async (topic) => {
  const { html } = await readManualPage(topic);
  const targets = [...html.matchAll(/href="(?:\/docs\/manual\/?([^"]*)|(#[^"]*))"/g)].map(
    ([, other, own]) => other ?? topic + own,
  );
  expect(await deadAmong(targets)).toEqual([]);
});

test("every topic that a page links to exists", async () => {
  const sources = filesIn("app", /\.tsx?$/).map((file) => readFileSync(`app/${file}`, "utf8"));
  const targets = sources.flatMap((source) =>
    [...source.matchAll(/\btopic(?:=|: )"([^"]+)"/g)].map(([, topic]) => topic),
  );
  expect(targets.length).toBeGreaterThan(40);
  expect(await deadAmong(targets)).toEqual([]);
});

test("the navigation has every page", async () => {
  const listed = (await readChapters()).flatMap(({ links }) =>
    links.map(({ href }) => href.replace("/docs/manual/", "")),
  );
  expect([...listed, "README"].sort()).toEqual(TOPICS.toSorted());
});

test.each(["../README", "guides/../../README", "missing", "a\0b", "dashboard.png"])("%j is no topic", async (topic) => {
  expect(await readManualPage(topic)).toBeUndefined();
});
