import { expect, test } from "vitest";
import { completeUrl } from "@/app/[org]/links/link-form-values";
import { chooseVariant } from "@/lib/links/variants";

test.each([
  [" example.com/pricing ", "https://example.com/pricing"],
  ["example.com:8443?to=https://b.example", "https://example.com:8443?to=https://b.example"],
  ["ann@example.com", "mailto:ann@example.com"],
  ["tel:123", "tel:123"],
  ["http://example.com", "http://example.com"],
])("%j is taken for %s", (typed, url) => {
  expect(completeUrl(typed)).toBe(url);
});

test("variants are drawn in proportion to their weights", () => {
  const link = {
    id: "1",
    variants: [
      { url: "a", weight: 3 },
      { url: "b", weight: 1 },
    ],
  };
  expect([0, 0.74, 0.75, 0.99].map((chance) => chooseVariant(link, undefined, chance).url)).toEqual([
    "a",
    "a",
    "b",
    "b",
  ]);
});
