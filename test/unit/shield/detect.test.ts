import fc from "fast-check";
import { expect, test } from "vitest";
import { SHIPPED_CLOUDFLARE_RANGES } from "@/lib/platform/network/known-ranges";
import { addressPolicy } from "@/lib/shield/address-policy";
import { hostsUnder } from "@/lib/shield/detect/classify";
import { dryRun } from "@/lib/shield/detect/dry-run";
import { LogReader } from "@/lib/shield/detect/log-reader";
import { PRESETS } from "@/lib/shield/detect/rules";
import { unreachableOutside } from "@/scripts/outside-stand-in.mjs";
import { BANNABLE, logLine, scanBy } from "../../support/access-log";

Object.assign(process.env, BANNABLE, await unreachableOutside(), { BASE_URL: "" });

const WHO = "203.0.113.7";
const many = (count, line) => Array.from({ length: count }, (_, index) => line(index));
const asking = (targets, options) => targets.map((target) => logLine(WHO, target, options));
const report = (path, more) => JSON.stringify({ time: Date.now(), address: WHO, path, status: 404, ...more });

async function judged(lines, { preset = "balanced", ...site } = {}) {
  const lists = { ignoredPaths: [], disabledFamilies: [], allowList: [], trustedProxies: [] };
  const shield = { isOwnHost: hostsUnder(["shop.example"]), ...lists, ...site };
  const reader = new LogReader(shield, addressPolicy(shield, SHIPPED_CLOUDFLARE_RANGES));
  const { convictions, spared } = await dryRun(PRESETS[preset], reader, [[lines].flat().join("\n").split("\n")]);
  const warnings = reader.summary.warnings(reader.parser.missingLogpushFields);
  return { banned: convictions.map(({ address }) => address), spared, warnings, ...reader.summary.counts };
}

const banned = async (lines, site) => (await judged(lines, site)).banned;
const posting = (count, path, status) => many(count, () => logLine(WHO, path, { method: "POST", status }));

test.each([
  ["secrets, although the app answers 200", asking(["/.env", "/api/%2eenv.local", "//.git/HEAD"], { status: 200 })],
  ["admin panels", asking(["/phpMyAdmin-5/", "/actuator/env", "/manager/html"])],
  ["file inclusion", asking(["/a?f=../../etc/passwd", "/b?f=php://input", "/c/..%2f..%2fx"], { status: 200 })],
  ["SQL injection on one path", many(20, (n) => logLine(WHO, `/item?id=${n}'+UNION+SELECT+1`, { status: 200 }))],
  ["a scanner's own name", asking(["/a", "/b", "/c"], { status: 200, agent: "sqlmap/1.8" })],
  ["blind guessing", many(15, (n) => logLine(WHO, `/guess${n}`))],
  ["password guessing that is answered 200", posting(20, "//xmlrpc.php", 200)],
  ["password guessing that is redirected", posting(20, "/users/sign_in", 302)],
  ["password guessing that is refused", posting(20, "/api/login/", 401)],
  ["ignoring 429", many(50, () => logLine(WHO, "/api/search", { status: 429 }))],
  [
    "remote file inclusion",
    asking(
      [
        "/a.php?page=http://evil.example/x",
        "/b?x=https%3A%2F%2Fevil.example%2Fs.txt%3F",
        "/c?lib_path=ftp://192.0.2.1/s.php",
      ],
      { status: 200 },
    ),
  ],
  [
    "guessing in a folder after one success there",
    [logLine(WHO, "/x"), logLine(WHO, "/api/ping", { status: 200 }), ...many(30, (n) => logLine(WHO, `/api/${n}`))],
  ],
])("the default bans for %s", async (_, lines) => {
  expect(await banned(lines)).toEqual([WHO]);
});

test.each([
  ["one probe, however plain", asking(["/.env"])],
  [
    "probes hours apart",
    ["/.env", "/.git/config", "/.aws/credentials"].map((path, n) =>
      logLine(WHO, path, { time: Date.UTC(2026, 0, 1, n) }),
    ),
  ],
  ["articles about WordPress", asking(["/blog/wp-admin-tips", "/blog/about-.env", "/wp-login-help"])],
  [
    "a working WordPress site",
    [
      ...asking(["/wp-admin/", "/wp-login.php", "/wp-json/"], { status: 200 }),
      ...many(50, () => logLine(WHO, "/wp-admin/admin-ajax.php", { status: 401 })),
    ],
  ],
  ["broken assets", many(60, (n) => logLine(WHO, `/wp-content/img/${n}.PNG?v=1`))],
  ["dead links", many(40, (n) => logLine(WHO, `/old/${n}`, { referer: "https://shop.example/archive" }))],
  [
    "an app that succeeds more than it fails",
    many(60, (n) => logLine(WHO, `/photos/${n}`, { status: n % 3 ? 200 : 404 })),
  ],
  ["sheer volume", many(500, (n) => logLine(WHO, `/page/${n}`, { status: 200 }))],
  [
    "image tags on another site",
    [
      scanBy(WHO, { referer: "https://prank.example/" }),
      ...many(20, (n) => report(`/${n}/.env`, { fetch_site: "cross-site" })),
    ],
  ],
  [
    "image tags in the site's own comments",
    many(20, (n) => report(`/${n}/.env`, { fetch_site: "same-origin", fetch_dest: "image" })),
  ],
  ["a few wrong passwords", posting(19, "/login", 401)],
  ["Jetpack", posting(50, "/xmlrpc.php?for=jetpack&signature=abc", 200)],
  ["a page whose images are throttled", many(99, (n) => logLine(WHO, `/img/${n}.png`, { status: 429 }))],
  [
    "honest URLs in a query",
    asking(
      [
        "/wp-login.php?redirect_to=https://other.example/",
        "/out?url=https://other.example/index.php",
        "/viewer/?file=https://cdn.example/a.pdf",
        "/t.php?page=https://shop.example/a.php",
      ].flatMap((target) => many(20, () => target)),
      { status: 200 },
    ),
  ],
  [
    "a phone that prunes its backup",
    many(60, (n) => logLine(WHO, `/${n}`, { method: "DELETE", status: n % 20 ? 404 : 204 })),
  ],
  [
    "a client that looks for its files",
    many(90, (n) => logLine(WHO, `/files/${n}`, { status: n % 8 === 1 ? 200 : 404 })),
  ],
])("the default bans nobody for %s", async (_, lines) => {
  expect(await banned(lines)).toEqual([]);
});

test("proxies, private and made-up addresses and the allow-list are never banned", async () => {
  const addresses = [
    "104.16.0.9",
    "2a06:98c0:3600::103",
    "10.0.0.1",
    "127.0.0.1",
    "240.1.2.3",
    "198.19.0.1",
    "198.18.0.1",
  ];
  expect(
    await banned(
      addresses.map((address) => scanBy(address)),
      { trustedProxies: ["198.19.0.0/16"], allowList: ["198.18.0.1"] },
    ),
  ).toEqual([]);
});

test("the client is read from the right, mapped IPv4 is IPv4, and IPv6 is its /64", async () => {
  const rotating = ["/.env", "/.git/config", "/wp-login.php"].map((path, n) => logLine(`2001:db8:1:2::${n + 1}`, path));
  expect(await banned([scanBy(`198.18.0.66, ${WHO}, 104.16.0.9`), scanBy("::ffff:198.18.0.5"), ...rotating])).toEqual([
    WHO,
    "198.18.0.5",
    "2001:db8:1:2::/64",
  ]);
});

test("a family can be switched off and a path ignored", async () => {
  expect(await banned(scanBy(WHO), { disabledFamilies: ["wordpress"] })).toEqual([]);
  expect(
    await banned(
      many(30, (n) => logLine(WHO, `/Sync/${n}`)),
      { ignoredPaths: ["/sync/"] },
    ),
  ).toEqual([]);
});

test("strict and fuzzing trip exactly at their thresholds", async () => {
  const missing = (count, paths, gapMs = 0) =>
    many(count, (n) => logLine(WHO, `/x${n % paths}`, { time: Date.UTC(2026, 0, 1) + n * gapMs }));
  const trips = async (preset, lines) => (await banned(lines, { preset })).length > 0;
  expect([
    await trips("strict", asking(["/xmlrpc.php"])),
    await trips("strict", missing(5, 1, 30_000)),
    await trips("fuzzing", missing(101, 51)),
  ]).toEqual([true, true, true]);
  expect([
    await trips("strict", missing(5, 1, 31_000)),
    await trips("fuzzing", missing(100, 51)),
    await trips("fuzzing", missing(101, 50)),
  ]).toEqual([false, false, false]);
});

test("the order of lines makes no difference", async () => {
  const seconds = fc.uniqueArray(fc.integer({ min: 0, max: 2400 }), { maxLength: 7 });
  const property = fc.asyncProperty(seconds, async (times) => {
    const sorted = times.toSorted((a, b) => a - b);
    const expected = sorted.some((time, index) => sorted[index + 2] - time <= 600);
    expect(
      await banned(times.map((time) => logLine(WHO, `/${time}/.env`, { time: Date.UTC(2026, 0, 1) + time * 1000 }))),
    ).toEqual(expected ? [WHO] : []);
  });
  await fc.assert(property, { seed: 7 });
});

test("a site's own sign-in path counts once the site has named it", async () => {
  const guesses = posting(20, "/Konto/anmelden", 200);
  expect([await banned(guesses), await banned(guesses, { signInPaths: ["/konto/anmelden/"] })]).toEqual([[], [WHO]]);
});

test("a made-up address from Cloudflare gives way to the real one, as in a live request", async () => {
  const fields = {
    remote_addr: "104.16.0.9",
    http_x_forwarded_for: "240.1.2.3",
    http_cf_connecting_ipv6: "2001:db8:5::1",
  };
  const lines = many(3, (n) => JSON.stringify({ ...fields, msec: 1.7e9, request: `GET /${n}/.env`, status: 404 }));
  expect(await banned(lines)).toEqual(["2001:db8:5::/64"]);
});

test("lines count if their host is the site's or nobody's, and other hosts are named", async () => {
  const hosts = ["WWW.shop.example.:443", "192.0.2.66", "_", "notshop.example:443"];
  const result = await judged(hosts.map((host, n) => scanBy(`${host} 198.18.0.${n}`)));
  expect(result).toMatchObject({ banned: ["198.18.0.0", "198.18.0.1", "198.18.0.2"], other_hosts: 3, probes: 9 });
  expect(result.warnings).toEqual([expect.stringContaining("notshop.example")]);
});

test("nobody to ban is never the whole answer", async () => {
  const reader = logLine(WHO, "/", { status: 200 });
  expect(await judged([scanBy("10.0.0.2"), reader])).toMatchObject({
    unresolved: 3,
    probes: 3,
    spared: [{ address: "10.0.0.2", reason: expect.stringMatching(/3 probes.*private/) }],
    warnings: [expect.stringContaining("$http_x_forwarded_for")],
  });
  const warningsOf = async (lines) => (await judged(lines)).warnings.join(" ");
  expect(await warningsOf(logLine("192.0.2.1", "/", { status: 200 }))).toMatch(/Every address/);
  expect(await warningsOf([reader, "", "nonsense"])).toMatch(/starting with line 3/);
  expect(await warningsOf(`${logLine("10.0.0.2", "/.env")} 0.002 "${WHO}"`)).toMatch(/Extra fields hold an address/);
  expect(await warningsOf(JSON.stringify({ ClientIP: WHO, ClientRequestURI: "/", EdgeStartTimestamp: 1.7e9 }))).toMatch(
    /lacks .*SecurityAction.* Have it send: ClientIP, /,
  );
  expect(await warningsOf([reader, scanBy(WHO)])).toBe("");
});

test("a field that has held the host is never taken for the forwarded address", async () => {
  const asking = (host, path) => `${logLine("10.0.0.2", path)} "${host}"`;
  const scan = many(3, (n) => asking("198.18.0.66", `/${n}/.env`));
  expect(await judged([asking("shop.example", "/a.png"), ...scan])).toMatchObject({ banned: [], unresolved: 3 });
});

const FRAMED = "198.18.0.66";
const READER = "203.0.113.80";
const PROXY = "10.0.0.2";
const ending = (line, ...fields) => [line, ...fields.map((field) => `"${field}"`)].join(" ");

// Each layout writes a line from a host, a client and the rest. The last column is whom the scan should ban, beside ordinary traffic.
const LAYOUTS = [
  ["$host $remote_addr", (host, client, line) => line(`${host} ${client}`), [WHO]],
  ["$remote_addr $host", (host, client, line) => line(`${client} ${host}`), [WHO]],
  ["$host before a proxy", (host, _, line) => line(`${host} ${PROXY}`), []],
  ["$host before a proxy, then forwarded", (host, client, line) => ending(line(`${host} ${PROXY}`), client), [WHO]],
  ["forwarded, then $host", (host, client, line) => ending(line(PROXY), client, host), [WHO]],
  ["$host, then forwarded", (host, client, line) => ending(line(PROXY), host, client), []],
  ["$host alone after the agent", (host, _, line) => ending(line(PROXY), host), []],
];
const scanIn = (layout, host) => many(3, (n) => layout(host, WHO, (start) => logLine(start, `/${n}/.env`)));
const visitIn = (layout) => layout("shop.example", READER, (start) => logLine(start, "/", { status: 200 }));

test.each(LAYOUTS)(
  "%s: one ordinary line, before or after, shows which address is the Host",
  async (_, layout, right) => {
    const scan = scanIn(layout, FRAMED);
    expect(await banned([visitIn(layout), ...scan])).toEqual(right);
    expect(await banned([...scan, visitIn(layout)])).toEqual(right);
    for (const host of [`${FRAMED},`, `${FRAMED}:80`, `a,${FRAMED},`]) {
      expect(await banned([...scanIn(layout, host), visitIn(layout)]), host).not.toContain(FRAMED);
    }
  },
);

test.each([
  ["a Host that ends in a comma, before a proxy", scanIn(LAYOUTS[2][1], `${FRAMED},`)],
  ["a Host before the forwarded address", scanIn(LAYOUTS[5][1], FRAMED)],
])("with nothing else to go by, %s bans nobody and is reported", async (_, scan) => {
  const { banned, warnings } = await judged(scan);
  expect(banned).toEqual([]);
  expect(warnings.join()).toContain("Extra fields hold an address");
});

test("a Host that ends in a comma does not stand in for the forwarded address", async () => {
  expect(await banned(scanIn(LAYOUTS[3][1], `${FRAMED},`))).toEqual([WHO]);
});

test("a log that starts each line with X-Forwarded-For is read, once a request in it was served", async () => {
  const visit = logLine(`${READER}, ${PROXY}`, "/", { status: 200 });
  expect(await banned([scanBy(`${WHO}, ${PROXY}`), visit])).toEqual([WHO]);
});
