import fc from "fast-check";
import { expect, test } from "vitest";
import { DIMENSIONS, OPERATORS, toApiFilter } from "@/lib/dashboard/filters";
import { describePeriod, readTimeframe, stepPeriod } from "@/lib/dashboard/periods";
import { readSearch } from "@/lib/dashboard/url/legacy";
import { parseSearch, writeSearch } from "@/lib/dashboard/url/search";
import { duePeriod } from "@/lib/reports/due-period";

const SEEDED = { seed: 20260101, numRuns: 400 };
const awkward = fc.string({ unit: fc.constantFrom(..."%,&=+#?/:'\" \\|()25Cü\n\0😀") });
const text = fc.oneof(awkward, fc.string({ unit: "binary" }), fc.constantFrom("true", "__proto__", "or/2"));
const condition = fc.record(
  {
    operator: fc.constantFrom(...Object.keys(OPERATORS)),
    dimension: fc.oneof(
      fc.constantFrom(...DIMENSIONS.keys()),
      text.map((key) => `props:k${key}`),
    ),
    values: fc.array(text, { minLength: 1, maxLength: 3 }),
    ignoreCase: fc.constant(true),
  },
  { requiredKeys: ["operator", "dimension", "values"] },
);
const { filter } = fc.letrec((tie) => ({
  filter: fc.oneof(
    { maxDepth: 3 },
    condition,
    fc.record({
      operator: fc.constantFrom("and", "or", "not"),
      filters: fc.array(tie("filter"), { minLength: 1, maxLength: 3 }),
    }),
  ),
}));

test("any filters, label and parameter survive a trip through a browser's address", () => {
  const property = fc.property(fc.array(filter, { maxLength: 3 }), text, text, (some, label, value) => {
    const filters = [...some, { operator: "is", dimension: "city", values: ["7"] }];
    const search = { filters, labels: new Map([["7", label]]), params: new Map([["step1", value]]) };
    expect(parseSearch(new URL(writeSearch(search), "https://example.com").search)).toEqual({
      ...search,
      problems: [],
    });
  });
  fc.assert(property, SEEDED);
});

test("no address throws", () => {
  const pieces = [
    "f=",
    "l=",
    "&",
    ",",
    "%",
    "%E0",
    "is",
    "or/2",
    "not/0",
    "page",
    "filters=",
    "props=",
    "(",
    ")",
    "{",
    "period=custom",
    "from=",
    "2024-02-30",
    "comparison=",
    "custom",
  ];
  const property = fc.property(fc.string({ unit: fc.constantFrom(...pieces), maxLength: 20 }), (search) => {
    const { params, filters } = readSearch(search);
    expect(filters.map(toApiFilter)).toHaveLength(filters.length);
    expect(describePeriod(readTimeframe(params, "2024-03-15", "28d").timeframe)).toBeTruthy();
  });
  fc.assert(property, SEEDED);
});

test("groups and case are written flat", () => {
  const address = "?f=or/2&f=is/i,source,Bing,a%2Cb&f=not/1&f=contains,props:plan,/x:y&f=has_not_done,goal,Sign%20up";
  const search = parseSearch(address);
  expect(writeSearch(search)).toBe(address);
  expect(search.filters.map(toApiFilter)).toEqual([
    [
      "or",
      [
        ["is", "visit:source", ["Bing", "a,b"], { case_sensitive: false }],
        ["not", ["and", [["contains", "event:props:plan", ["/x:y"]]]]],
      ],
    ],
    ["has_not_done", ["is", "event:goal", ["Sign up"]]],
  ]);
});

test.each([
  ["?f=is,source,c+d=e,100%", [["is", "visit:source", ["c+d=e", "100%"]]], 0],
  ["?f=does_not_contain,screen,Tab", [["contains_not", "visit:device", ["Tab"]]], 0],
  ["?f=is,os&f", [], 0],
  ["?f=like,page,/a&f=is,colour,red", [], 2],
  ["?f=or/3&f=is,page,/a", [], 1],
  ["?filters=((is,page", [], 1],
  ["?props={oops", [], 1],
])("%s is read as far as it can be", (address, filters, problems) => {
  const search = readSearch(address);
  expect([search.filters.map(toApiFilter), search.problems.length]).toEqual([filters, problems]);
});

test.each([
  [
    "?filters=((is,page,(/x,/y)),(contains,source,(Two+Words)))&period=7d",
    "?f=is,page,/x,/y&f=contains,source,Two%20Words&period=7d&r=v2",
  ],
  ["?filters=((is,city,(42)))&labels=(42:Bern)", "?f=is,city,42&l=42,Bern&r=v2"],
  ["?filters=((is,'props:tier',('a,b')))&auth=abc", "?f=is,props:tier,a%2Cb&auth=abc&r=v2"],
  ["?browser=!Opera|Edge&page=~/x\\|y+z", "?f=is_not,browser,Opera,Edge&f=contains,page,/x%7Cy%20z&r=v1"],
  ["?country=CH&country_labels=Switzerland", "?f=is,country,CH&l=CH,Switzerland&country_labels=Switzerland&r=v1"],
  ['?props={"tier":"~go"}', "?f=contains,props:tier,go&props=%7B%22tier%22:%22~go%22%7D&r=v1"],
  ["?f=is,page,/x&browser=Opera", undefined],
  ["?browser=Opera&r=v1", undefined],
])("the older link %s is rewritten once", (address, rewritten) => {
  expect(readSearch(address).rewritten).toBe(rewritten);
});

test.each([
  ["period=day", "Yesterday", undefined],
  ["period=month&date=2024-01-31", "December 2023", "February 2024"],
  ["period=year&date=2023-06-01", "2022", "Year to date"],
  ["period=7d&date=2024-03-08", "23–29 Feb 2024", "Last 7 days"],
  ["period=custom&from=2024-03-03&to=2024-03-01", "27–29 Feb 2024", "4–6 Mar 2024"],
  ["period=all", undefined, undefined],
])("stepping from %s", (address, ...expected) => {
  const read = (params) => readTimeframe(params, "2024-03-15", "28d").timeframe;
  const described = [-1, 1].map((direction) => {
    const changes = stepPeriod(read(parseSearch(address).params), direction);
    return changes && describePeriod(read(new Map(Object.entries(changes)))).replace(/\s*–\s*/, "–");
  });
  expect(described).toEqual(expected);
});

test.each([
  ["weekly", "Asia/Tokyo", "2024-03-10T23:59Z", ["2024-02-26", "2024-03-03"]],
  ["weekly", "Asia/Tokyo", "2024-03-11T00:00Z", ["2024-03-04", "2024-03-10"]],
  ["monthly", "America/Los_Angeles", "2024-03-01T16:59Z", ["2024-01-01", "2024-01-31"]],
  ["monthly", "America/Los_Angeles", "2024-03-01T17:00Z", ["2024-02-01", "2024-02-29"]],
])("the %s report due in %s at %s", (kind, zone, time, days) => {
  expect(duePeriod(kind, zone, Date.parse(time))).toEqual(days);
});
