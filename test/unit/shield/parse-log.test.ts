import { expect, test } from "vitest";
import { LogParser } from "@/lib/shield/logs/parse-line";

const parseLogLine = (line, knowledge) => new LogParser(knowledge).parse(line);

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
  [
    "nginx main with timing",
    `10.0.0.2 - - ${STAMP} "GET /a?b=1 HTTP/1.1" 404 1 "-" "x" "unknown, [2001:db8::7]:443" 0.002`,
    { hops: "unknown, [2001:db8::7]:443,10.0.0.2" },
  ],
  [
    "timing before the referrer",
    `203.0.113.7 - - ${STAMP} "GET /a?b=1 HTTP/1.1" 404 1 0.002 "https://r.example/" "x"`,
    { referer: "https://r.example/", userAgent: "x" },
  ],
  [
    "a local socket",
    `unix: - - ${STAMP} "GET /a?b=1 HTTP/1.1" 404 1 "-" "x" "203.0.113.7"`,
    { hops: "203.0.113.7,127.0.0.1" },
  ],
  [
    "Nginx Proxy Manager",
    `${STAMP} - 502, 404 404 - GET https shop.example "/a?b=1" [Client 203.0.113.7] [Length 1] [Gzip -] [Sent-to web] "x" "https://r.example/"`,
    { hops: "203.0.113.7", host: "shop.example", userAgent: "x", referer: "https://r.example/" },
  ],
  [
    "Nginx Proxy Manager's shorter format",
    `${STAMP} 404 - GET http shop.example "/a?b=1" [Client 2001:db8::7] [Length 1] [Gzip -] "x" "-"`,
    { hops: "2001:db8::7" },
  ],
  [
    "HAProxy, in the zone of its syslog line",
    '2026-03-05T10:15:33.1+01:00 lb haproxy[9]: 2001:db8::7:5000 [05/Mar/2026:10:15:32.000] web~ app/a 0/0/-1/2/3 404 9 - - ---- 1/1/0/0/0 0/0 {a|b} "GET https://shop.example/a?b=1 HTTP/2.0"',
    { hops: "2001:db8::7", host: "shop.example" },
  ],
  [
    "Envoy",
    '[2026-03-05T09:15:32.000Z] "GET /a?b=1 HTTP/2" 404 NR 0 9 1 - "192.0.2.1,203.0.113.7" "x" "id" "shop.example" "-"',
    { hops: "192.0.2.1,203.0.113.7", host: "shop.example", userAgent: "x" },
  ],
  [
    "Istio",
    '[2026-03-05T09:15:32.000Z] "GET /a?b=1 HTTP/2" 404 - via_upstream - "-" 0 9 1 1 "192.0.2.1" "x" "id" "shop.example" "10.0.0.5:80" outbound|80||web 10.0.0.4:1 10.0.0.4:80 203.0.113.7:5000 - default',
    { hops: "192.0.2.1,203.0.113.7:5000" },
  ],
  [
    "Envoy's JSON",
    json({
      start_time: new Date(TIME),
      method: "GET",
      path: "/a?b=1",
      response_code: 404,
      downstream_remote_address: "203.0.113.7:1",
      ":authority": "shop.example",
    }),
    { hops: "203.0.113.7:1", host: "shop.example" },
  ],
  [
    "AWS ALB",
    'h2 2026-03-05T09:15:32.000000Z app/w/1 2001:db8::7:5000 - -1 -1 -1 404 - 8 9 "GET https://shop.example:443/a?b=1 HTTP/2.0" "x" - - arn "Root=1"',
    { hops: "2001:db8::7", host: "shop.example:443" },
  ],
  [
    "nginx's JSON, without escape=json",
    String.raw`{"time_local":"05/Mar/2026:10:15:32 +0100","remote_addr":"10.0.0.2","http_x_forwarded_for":"203.0.113.7","request":"GET /a?b=1 HTTP/1.1","status":"404","http_user_agent":"\x22\\x"}`,
    { hops: "203.0.113.7,10.0.0.2", userAgent: "%22\\x" },
  ],
  [
    "the ingress's JSON",
    json({
      time: "2026-03-05T10:15:32+01:00",
      remote_addr: "",
      x_forwarded_for: "203.0.113.7",
      vhost: "shop.example",
      method: "GET",
      path: "/a",
      request_query: "b=1",
      status: 404,
    }),
    { hops: "203.0.113.7", host: "shop.example" },
  ],
  [
    "JSON with an empty X-Forwarded-For beside a header that the client chose",
    json({
      msec: TIME / 1000,
      remote_addr: "10.0.0.2",
      http_x_forwarded_for: "",
      http_x_real_ip: "192.0.2.66",
      request_method: "GET",
      request_uri: "/a?b=1",
      status: 404,
    }),
    { hops: "10.0.0.2" },
  ],
  [
    "Vercel",
    json({
      host: "x.vercel.app",
      proxy: {
        timestamp: TIME,
        method: "GET",
        host: "shop.example",
        path: "/a?b=1",
        userAgent: ["x"],
        statusCode: 404,
        clientIp: "203.0.113.7",
      },
    }),
    { hops: "203.0.113.7", host: "shop.example", userAgent: "x" },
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
  `<190>1 2026-03-05T09:15:33Z host nginx 71 - [meta a="1"][b@1] \ufeff${LINE}`,
  `141 <190>1 2026-03-05T09:15:33Z host nginx - - - ${LINE}`,
  `<190>Mar  5 10:15:33 nginx[71]: ${LINE}`,
  `Mar 05 10:15:33.123456 host nginx[71]: ${LINE}`,
  `<190>${LINE}`,
  `[pod/web-1/nginx] 2026-03-05T09:15:33Z ${LINE}`,
  json({ _PID: "71", MESSAGE: LINE }),
  `198.51.100.200 ${LINE}`,
  `[2001:db8::200] ${LINE}`,
  `- ${LINE}`,
  `203.0.113.7 shop.example - ${STAMP} ${REQUEST}`,
  `203.0.113.7 - a \\"b ${STAMP} ${REQUEST}`,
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

test.each([
  ["a host that holds a whole opening", `192.0.2.66 - x ${LINE}`],
  ["two addresses, either of which may be the host", `192.0.2.66 203.0.113.7 - ${STAMP} ${REQUEST}`],
  [
    "a quoted field before the referrer",
    `203.0.113.7 - - ${STAMP} "GET / HTTP/1.1" 404 1 "shop.example" "https://r.example/" "x"`,
  ],
  ["the user agent before the referrer", `203.0.113.7 - - ${STAMP} "GET / HTTP/1.1" 404 1 "Mozilla/5.0" "-"`],
  [
    "an Envoy line with a header's own quotes",
    '[2026-03-05T09:15:32.000Z] "GET / HTTP/2" 404 - 0 9 1 - "192.0.2.66" "x" "i" "h" "u,203.0.113.7" "x" "i" "h" "u"',
  ],
  [
    "JSON with no peer",
    json({ time: TIME, http_x_forwarded_for: "192.0.2.66", request: "GET / HTTP/1.1", status: 404 }),
  ],
])("%s is reported, and not guessed at", (_, line) => {
  expect(parseLogLine(line)).toBeNull();
});

test("a log's other lines settle which word is the host", () => {
  const after = (earlier, line) => {
    const parser = new LogParser();
    parser.parse(`${earlier} - - ${STAMP} ${REQUEST}`);
    return parser.parse(`${line} - - ${STAMP} ${REQUEST}`)?.hops;
  };
  expect(after("shop.example 10.0.0.2", "192.0.2.66, 10.0.0.2")).toBe("10.0.0.2");
  expect(after("203.0.113.8", "203.0.113.7 - a 192.0.2.66")).toBe("203.0.113.7");
  expect(after("203.0.113.8 shop.example", "203.0.113.7 192.0.2.66")).toBe("203.0.113.7");
});

test.each([
  [
    "date time s-ip cs-method cs-uri-stem cs-uri-query c-ip cs(User-Agent) sc-status",
    "2026-03-05 09:15:32 10.0.0.1 GET /a b=1 203.0.113.7 a+b 404",
  ],
  [
    "date time c-ip cs-method cs(Host) cs-uri-stem sc-status cs(User-Agent) cs-uri-query",
    "2026-03-05 09:15:32 203.0.113.7 GET d1.cloudfront.net /a 404 a%20b b=1".replaceAll(" ", "\t"),
  ],
])("W3C columns are named by their header: %s", (w3cFields, line) => {
  const expected = {
    time: TIME,
    hops: "203.0.113.7",
    target: "/a?b=1",
    status: 404,
    userAgent: "a b",
    host: undefined,
  };
  expect(parseLogLine(line, { w3cFields })).toMatchObject(expected);
  expect([parseLogLine(line), parseLogLine(`${line} x\tx`, { w3cFields })]).toEqual([null, null]);
});

test.each([
  [
    `log_format timed '$status|$remote_addr|$time_iso8601|' # a comment\n  '"$request_method $scheme://$host$request_uri" "$http_user_agent"';`,
    '404|203.0.113.7|2026-03-05T09:15:32+00:00|"GET https://shop.example/a?b=1" "a|b"',
  ],
  [
    "$msec $remote_addr $request $status $http_user_agent",
    `${TIME / 1000}.000 203.0.113.7 GET /a?b=1 HTTP/1.1 404 a|b`,
  ],
  [
    String.raw`LogFormat "%v:%p %{c}a %t \"%m %U%q\" %>s %D \"%{User-Agent}i\"" mine`,
    `shop.example:443 203.0.113.7 ${STAMP} "GET /a?b=1" 404 12 "a|b"`,
  ],
])("a site's own format is read: %s", (logFormat, line) => {
  const expected = {
    format: "custom",
    time: TIME,
    hops: "203.0.113.7",
    target: "/a?b=1",
    status: 404,
    userAgent: "a|b",
  };
  expect(parseLogLine(line, { logFormat })).toMatchObject(expected);
  expect(parseLogLine(`<190>Mar  5 10:15:33 host web: ${line}`, { logFormat })?.hops).toBe("203.0.113.7");
  expect(parseLogLine(LINE, { logFormat })).toBeNull();
});

test("an unquoted field cannot push an address of the client's choice into place", () => {
  const logFormat = "$http_host|$remote_addr|$msec|$request_uri|$status|$http_user_agent";
  expect(parseLogLine(`h|192.0.2.66|${TIME}|/.env|404|x|203.0.113.7|${TIME}|/|400|x`, { logFormat })).toBeNull();
});

test.each([
  [/client's address/, '$http_x_forwarded_for [$time_local] "$request" $status'],
  [/time/, '%h %{%d.%m.%Y}t "%r" %>s'],
  [/field 1 ends/, '$pid$remote_addr [$time_local] "$request" $status'],
])("a format that cannot be used says why: %s", (message, logFormat) => {
  expect(() => new LogParser({ logFormat })).toThrow(message);
});
