import { existsSync, readdirSync } from "node:fs";
import { expect, test } from "vitest";
import { RESERVED_PREFIXES } from "@/lib/audit/reserved-prefixes";
import { AUDIT_ACTIONS, JOBS, OPERATIONS } from "@/lib/catalogue/catalogue";
import * as subjects from "@/lib/catalogue/subjects";
import { isUsableSlug } from "@/lib/organizations/slugs";
import { projectPath } from "@/lib/platform/process/project-path";
import { ALL_HANDLERS } from "@/workers/start-worker";

// Each list that is kept by hand has a test here, which says what file to edit.

const sources = Object.entries(
  import.meta.glob(["/lib/**/*.ts", "/server/http/**/*.ts", "!**/prisma/**"], {
    eager: true,
    query: "?raw",
    import: "default",
  }),
);

/** The first group of each match in the source, with the subject that it was found in. */
function foundInSource(pattern) {
  return sources.flatMap(([file, text]) =>
    [...text.matchAll(pattern)].map(([, name]) => ({ name, file, subject: file.split("/")[2] })),
  );
}

test("every subject's manifest is in the catalogue", () => {
  const withManifest = readdirSync(projectPath("lib")).filter((name) =>
    existsSync(projectPath("lib", name, "manifest.ts")),
  );
  expect(Object.keys(subjects).sort(), "Edit lib/catalogue/subjects.ts").toEqual(withManifest.sort());
});

test.each([
  ["operation", /define(?:User)?Operation\(\{\s*name: "([^"]+)"/g, OPERATIONS.map(({ definition }) => definition)],
  ["audit action", /defineAuditAction\(\{\s*name: "([^"]+)"/g, AUDIT_ACTIONS],
  ["job", /defineJob\(\{\s*name: "([^"]+)"/g, JOBS],
])("every %s is in its subject's manifest, under a name of its own", (_, pattern, listed) => {
  const names = listed.map(({ name }) => name);
  const defined = foundInSource(pattern);
  const missing = defined.filter(({ name }) => !names.includes(name));
  expect(defined.length).toBeGreaterThan(10);
  expect(missing.map(({ name, subject }) => `Add ${name} to lib/${subject}/manifest.ts`)).toEqual([]);
  expect(names).toEqual([...new Set(names)]);
});

test("every job has one handler", () => {
  const handled = ALL_HANDLERS.map(({ job }) => job.name).sort();
  expect(handled, "Edit workers/<subject>.ts, and list a new file in workers/handlers.ts").toEqual(
    JOBS.map(({ name }) => name).sort(),
  );
});

test("no custom audit event can pass for a built-in one", () => {
  const unreserved = AUDIT_ACTIONS.map(({ name }) => name.split(".")[0]).filter(
    (prefix) => !RESERVED_PREFIXES.has(prefix),
  );
  expect(unreserved, "Use a prefix from lib/audit/reserved-prefixes.ts, or add it there").toEqual([]);
});

test("no organization can take the name of a top-level page or path", () => {
  const pages = Object.keys(import.meta.glob("/app/**/{page.tsx,route.ts}")).map((file) =>
    file
      .split("/")
      .slice(2)
      .find((folder) => !folder.startsWith("(")),
  );
  const served = foundInSource(/["^]\\?\/([a-z][a-z-]+)["\\/]/g).filter(({ file }) =>
    file.startsWith("/server/http/handlers"),
  );
  const taken = [...pages, ...served.map(({ name }) => name)];
  expect(taken).toEqual(expect.arrayContaining(["login", "metrics", "mcp"]));
  expect(taken.filter(isUsableSlug), "Add them to RESERVED_SLUGS in lib/organizations/slugs.ts").toEqual([]);
});
