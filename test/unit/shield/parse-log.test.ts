import { expect, test } from "vitest";
import { parseLogLine } from "@/lib/shield/logs/parse-line";

const TIME = Date.UTC(2026, 2, 5, 9, 15, 32);
const STAMP = "[05/Mar/2026:10:15:32 +0100]";
const json = JSON.stringify;

test.each([
  [
    "nginx combined",
    `203.0.113.7 - - ${STAMP} "GET /a?b=1 HTTP/1.1" 404 153 "-" "curl/8"`,
    { hops: "203.0.113.7", userAgent: "curl/8", referer: undefined },
  ],
  ["common", `2001:db8::7 - some user ${STAMP} "GET /a?b=1 HTTP/1.0" 404 -`, { hops: "2001:db8::7" }],
  [
    "a virtual host first",
    `shop.example:443 203.0.113.7 - - ${STAMP} "GET /a?b=1 HTTP/1.1" 404 1 "-" "a \\"b\\"" 0.003`,
    { hops: "203.0.113.7" },
  ],
  [
    "nginx main",
    `10.0.0.2 - - ${STAMP} "GET /a?b=1 HTTP/1.1" 404 1 "-" "x" "203.0.113.7"`,
    { hops: "203.0.113.7,10.0.0.2" },
  ],
  [
    "Traefik common",
    `192.0.2.1, 203.0.113.7 - - ${STAMP} "GET /a?b=1 HTTP/2.0" 404 19 "-" "-" 42 "a@file -> b@file" "http://10.0.0.3:80" 3ms`,
    { hops: "192.0.2.1, 203.0.113.7" },
  ],
  [
    "Traefik JSON",
    json({
      ClientAddr: "10.0.0.2:5000",
      ClientHost: "203.0.113.7",
      RequestMethod: "GET",
      RequestPath: "/a?b=1",
      DownstreamStatus: 404,
      StartUTC: "2026-03-05T09:15:32.000000001Z",
      "request_Sec-Fetch-Dest": "image",
    }),
    { hops: "203.0.113.7,10.0.0.2:5000", fetchDest: "image" },
  ],
  [
    "Caddy",
    json({
      ts: TIME / 1000,
      logger: "http.log.access.log0",
      status: 404,
      request: {
        remote_ip: "203.0.113.7",
        client_ip: "192.0.2.66",
        method: "GET",
        uri: "/a?b=1",
        headers: { "User-Agent": ["curl/8"] },
      },
    }),
    { hops: "203.0.113.7", userAgent: "curl/8" },
  ],
  [
    "Logpush in nanoseconds",
    `{"ClientIP":"203.0.113.7","ClientRequestURI":"/a?b=1","EdgeResponseStatus":404,"EdgeStartTimestamp":${TIME}000000}`,
    { hops: "203.0.113.7", isExcused: false },
  ],
  [
    "Logpush of a stopped request",
    json({
      ClientIP: "203.0.113.7",
      ClientRequestURI: "/a?b=1",
      EdgeResponseStatus: 404,
      EdgeStartTimestamp: TIME / 1000,
      SecurityAction: "block",
    }),
    { isExcused: true },
  ],
  [
    "an SDK report",
    json({ time: new Date(TIME), address: "203.0.113.7", method: "GET", path: "/a?b=1", status: 404 }),
    { hops: "203.0.113.7" },
  ],
])("%s", (_, line, fields) => {
  expect(parseLogLine(line)).toMatchObject({ time: TIME, method: "GET", target: "/a?b=1", status: 404, ...fields });
});

test("text in a user agent cannot pose as another line", () => {
  const forged = `x\\" 192.0.2.66 - - ${STAMP} \\"GET /.env HTTP/1.1\\" 404 1 \\"-\\" \\"192.0.2.66`;
  expect(parseLogLine(`203.0.113.7 - - ${STAMP} "GET / HTTP/1.1" 200 1 "-" "${forged}"`)).toMatchObject({
    hops: "203.0.113.7",
    target: "/",
    status: 200,
  });
});

test.each([
  `203.0.113.7 - - ${STAMP} "GET / HTTP/1.1" 200 1 "-" "cut off`,
  `203.0.113.7 - - [05/Foo/2026:10:15:32 +0100] "GET / HTTP/1.1" 200 1`,
  '{"content":"tests"}',
  '{"logger":"tls","ts":1,"request":{}}',
  "{",
])("%s is skipped", (line) => {
  expect(parseLogLine(line)).toBeNull();
});

const REQUEST = `"GET /a?b=1 HTTP/1.1" 404 1 "-" "x"`;
const LINE = `203.0.113.7 - - ${STAMP} ${REQUEST}`;

test.each([
  json({ log: `${LINE}\n`, stream: "stdout", time: "2026-03-05T09:15:33Z" }),
  `web-1    | ${LINE}`,
  `web-1  | ${json({ time: TIME, address: "203.0.113.7", path: "/a?b=1", status: 404 })}`,
  `2026-03-05T09:15:33.123456789Z stdout F ${LINE}`,
  `2026-03-05T09:15:33.123456789Z ${LINE}`,
  `Mar  5 10:15:33 host nginx[71]: ${LINE}`,
  `<190>Mar 15 10:15:33 host nginx: ${LINE}`,
  `cafe.de ${LINE}`,
  `_ ${LINE}`,
  `10.0.0.1:80 ${LINE}`,
  `203.0.113.7 - - [2026-03-05T10:15:32+01:00] ${REQUEST}`,
  `203.0.113.7 - - [05/Mar/2026:10:15:32.000 +0100] ${REQUEST}`,
])("%s is read as the bare line is", (line) => {
  expect(parseLogLine(line)).toMatchObject({ time: TIME, hops: "203.0.113.7", target: "/a?b=1", status: 404 });
});

test.each(["[2001:db8::7]", "[2001:db8::7]:4711", "203.0.113.7:4711", "::ffff:203.0.113.7", "fe80::1%eth0"])(
  "%s is an address",
  (hops) => expect(parseLogLine(`${hops} - - ${STAMP} ${REQUEST}`)).toMatchObject({ hops }),
);

test.each(["203.0.113", "999.0.113.7", "dead.beef", "crawl.example.com"])("a line from %s is skipped", (peer) => {
  expect(parseLogLine(`${peer} - - ${STAMP} ${REQUEST}`)).toBeNull();
});

test.each([
  [String.raw`/caf\xC3\xa9/..\x5C..`, "/caf%C3%a9/..%5C.."],
  [String.raw`/?q=\"a\"\\x41`, String.raw`/?q="a"\x41`],
])("the server's escapes in %s are undone", (logged, target) => {
  expect(parseLogLine(`203.0.113.7 - - ${STAMP} "GET ${logged} HTTP/1.1" 404 1`)).toMatchObject({ target });
});
