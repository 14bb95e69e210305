import fc from "fast-check";
import { expect, test } from "vitest";
import { toMajorUnits } from "@/lib/money/money";
import { creditedTouches, splitEvenly } from "@/lib/visitors/attribution/models";

test("the parts of an amount add up to it, differ by one at most, and mirror those of its refund", () => {
  const property = fc.property(fc.integer({ min: 1, max: 1e13 }), fc.integer({ min: 1, max: 200 }), (amount, count) => {
    const parts = splitEvenly(amount, count);
    expect(parts.reduce((sum, part) => sum + part)).toBe(amount);
    expect(Math.max(...parts) - Math.min(...parts)).toBeLessThanOrEqual(1);
    expect(splitEvenly(-amount, count).map((part, index) => part + parts[index])).toEqual(parts.map(() => 0));
  });
  fc.assert(property, { seed: 6 });
});

test("a direct visit never replaces a known source", () => {
  const sources = (model, list) =>
    creditedTouches(
      model,
      list.map((source) => ({ source })),
    ).map(({ source }) => source);
  const path = [null, "Google", null, "Reddit", null];
  expect(["first_touch", "last_touch", "linear"].map((model) => sources(model, path))).toEqual([
    ["Google"],
    ["Reddit"],
    ["Google", "Reddit"],
  ]);
  expect(sources("last_touch", [null])).toEqual([null]);
});

test.each([
  ["USD", "19.99"],
  ["JPY", "1999"],
  ["KWD", "1.999"],
  ["HUF", "19.99"],
])("1999 minor units of %s are %s", (currency, major) => {
  expect(toMajorUnits({ currency, amount_cents: 1999 })).toBe(major);
});
