import { expect, test } from "vitest";
import { returnPath } from "@/app/_server/return-path";

test.each([
  "https://other.example/",
  "//other.example",
  "/\\other.example",
  "/.//other.example",
  "/\t/other.example",
  "javascript:1",
  ["/a"],
  undefined,
])("%j does not lead off this origin", (wanted) => expect(returnPath(wanted)).toBe("/"));

test("a path keeps its query", () => {
  expect(returnPath("/acme/audit?outcome=failure&_rsc=1")).toBe("/acme/audit?outcome=failure");
});
