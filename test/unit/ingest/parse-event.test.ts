import fc from "fast-check";
import { expect, test } from "vitest";
import { InvalidEvent, parseEvent } from "@/lib/ingest/parse-event";

const parse = (body) => parseEvent({ n: "Click", u: "https://a.example/", d: "a.example", ...body });

test.each([
  [{ u: "/blog " }, { hostname: "(none)", pathname: "/blog" }],
  [{ u: "app://localhost/login" }, { hostname: "localhost", pathname: "/login" }],
  [{ u: "https://user@WWW.A.example:8080?x#y" }, { hostname: "a.example", pathname: "/" }],
  [
    { u: "http://[::1]/A/%2541/#%20b", h: 1 },
    { hostname: "::1", pathname: "/A/%41/# b" },
  ],
  [
    { n: false, name: 404, i: false },
    { name: "404", props: { path: "/" } },
  ],
  [{ p: '{"a":1,"b":false,"c":null,"d":[]," ":"x","e":" "}' }, { props: { a: "1", b: "false" } }],
  [
    { m: { a: "meta" }, p: { a: "props" }, interactive: false },
    { props: { a: "meta" }, interactive: false },
  ],
  [
    { n: "engagement", sd: 0, e: 30 * 86_400_000 },
    { name: "engagement", scroll_depth: 0 },
  ],
  [
    { n: "engagement", sd: 1.5, e: "7" },
    { name: "engagement", engagement_time: 7 },
  ],
  [{ sd: 50, p: "[1]" }, {}],
])("reads %j", (body, fields) => {
  expect(parse(body).fields).toEqual({ name: "Click", hostname: "a.example", pathname: "/", ...fields });
});

test("keeps the first 30 properties", () => {
  const p = Object.fromEntries(Array.from({ length: 40 }, (_, index) => [`k${index}`, "v"]));
  expect(Object.keys(parse({ p }).fields.props)).toEqual(Object.keys(p).slice(0, 30));
});

test.each([
  [{ u: null }, "url", "is required"],
  [{ u: `/${"é".repeat(1000)}` }, "url", "must be a valid url"],
  [{ u: "DATA:text/html,x" }, "url", "scheme is not allowed"],
  [{ d: "" }, "domain", "can't be blank"],
  [{ n: {} }, "event_name", "is invalid"],
  [{ n: "x".repeat(121) }, "event_name", "should be at most 120 character(s)"],
  [{ n: "engagement", sd: -1, e: 0 }, "event_name", expect.stringContaining("'sd' or 'e'")],
  [{ p: { a: "x".repeat(2001) } }, "props", "keys should have at most 300 bytes and values 2000 bytes"],
  [{ event_id: {} }, "event_id", expect.stringContaining("128")],
])("refuses bad event %#", (body, field, message) => {
  expect(() => parse(body)).toThrow(expect.objectContaining({ field, message }));
});

test("any JSON in any field is read or refused, never a crash", () => {
  const body = fc.dictionary(fc.constantFrom(..."n u d r h p $ i sd e w event_id".split(" ")), fc.jsonValue());
  const survives = fc.property(body, (given) => {
    try {
      expect(parse(given).domains).not.toEqual([]);
    } catch (error) {
      expect(error).toBeInstanceOf(InvalidEvent);
    }
  });
  fc.assert(survives, { seed: 1, numRuns: 1000 });
});

test.each([
  ["/#/reset?token=abc", "/#/reset", null],
  ["/#/signup?utm_source=newsletter", "/#/signup", "newsletter"],
  ["/?utm_source=outer#!/signup?utm_source=inner", "/#!/signup", "outer"],
  ["/callback#access_token=abc&expires_in=60", "/callback", null],
  ["/#/callback#state=1&id_token=abc", "/#/callback", null],
  ["/#utm_source=poster", "/", "poster"],
  ["/#tab=billing", "/#tab=billing", null],
  ["/#/what%3F", "/#/what?", null],
])("in hash mode %s is the page %s", (path, page, source) => {
  const { fields, url } = parseEvent({ n: "pageview", u: `https://shop.example${path}`, h: 1 });
  expect([fields.pathname, new URLSearchParams(url.query).get("utm_source")]).toEqual([page, source]);
});

test("names are kept as people write them", () => {
  const props = { url: "https://xn--bcher-kva.example/%E6%9D%B1%E4%BA%AC%20a%2Fb.pdf" };
  const { fields } = parseEvent({ n: "File Download", u: "https://xn--e1afmkfd.xn--p1ai/cafe%CC%81/%93%8C", props });
  expect(fields).toMatchObject({
    hostname: "пример.рф",
    pathname: "/caf\u00e9/%93%8C",
    props: { url: "https://bücher.example/東京%20a%2Fb.pdf" },
  });
});
