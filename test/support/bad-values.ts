import fc from "fast-check";

const cursorOf = (value) => Buffer.from(JSON.stringify(value)).toString("base64url");

/** What careless programs and people send. None of them names a host. */
export const BAD_VALUES = [
  "a\0b",
  { toString: 1 },
  "\ud800",
  null,
  true,
  "",
  " ",
  "%_\\'\"{x:String}(",
  "__proto__",
  "constructor",
  "😀".repeat(60),
  "x".repeat(5000),
  -1,
  0,
  1.5,
  2 ** 31,
  Number.MAX_SAFE_INTEGER,
  1e308,
  "99999999999999999999",
  "00000000-0000-0000-0000-000000000000",
  "2025-02-30",
  "0000-01-01",
  "9999-12-31",
  "0000-01-01T00:00:00+23:59",
  "9999-12-31T23:59:59-23:59",
  cursorOf(["x", "y"]),
  cursorOf(1e30),
  [],
  [null],
  [""],
  ["0000-01-01", "9999-12-31"],
  {},
  JSON.parse('{"__proto__":{"a":1e308}}'),
];

export const badValue = fc.oneof(fc.constantFrom(...BAD_VALUES), fc.jsonValue({ maxDepth: 2 }));

/** One of the good values, and now and then a bad one. */
export const mostly = (...good) => fc.oneof({ weight: 12, arbitrary: fc.constantFrom(...good) }, badValue);

/** One of the samples, with a few stretches cut out or replaced. */
export function damaged(...samples) {
  const junk = fc.oneof(
    fc.constantFrom(...'"\\[]{}:;,=&%/ \0\ud800', "", "null", "-1", "1e999", "\\x", "\\u0000", "9".repeat(30)),
    fc.string({ unit: "binary", maxLength: 4 }),
  );
  const edits = fc.array(fc.tuple(fc.nat(9999), fc.nat(8), junk), { maxLength: 4 });
  const edit = (text, [place, length, insert]) => {
    const at = place % (text.length + 1);
    return text.slice(0, at) + insert + text.slice(at + length);
  };
  return fc.tuple(fc.constantFrom(...samples), edits).map(([sample, changes]) => changes.reduce(edit, sample));
}
