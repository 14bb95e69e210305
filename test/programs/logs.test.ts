import { createSocket } from "node:dgram";
import { once } from "node:events";
import { expect, onTestFinished, test } from "vitest";
import { LogParser } from "@/lib/shield/logs/parse-line";
import { freePort } from "@/server/supervisor/ports";
import { inPrograms, rawRequest, scratchFolder, startNginx, startProgram, untilListening } from "../support/programs";

// What real servers write for a scanner that puts an address of its own choosing wherever it can.

const FRAMED = "198.51.100.200";
const FORWARDED = `${FRAMED}, 203.0.113.7`;
const REFERER = "https://elsewhere.example/";
const AGENT = `x" "${FRAMED}`;
const HOSTILE = {
  host: FRAMED,
  authorization: `Basic ${btoa(`a "b ${FRAMED}:secret`)}`,
  referer: REFERER,
  "user-agent": AGENT,
  "x-forwarded-for": FORWARDED,
};
const DIRECT = { hops: "127.0.0.1" };
const PROXIED = { hops: `${FORWARDED},127.0.0.1` };

async function scan(program, port) {
  await untilListening(program, port);
  await rawRequest(port, "/.env?a=1", HOSTILE);
}

async function expectRead(readLog, expected, logFormat?) {
  const probe = () =>
    readLog()
      .split("\n")
      .find((line) => line.includes("/.env"));
  await expect.poll(probe).toBeDefined();
  const request = new LogParser({ logFormat }).parse(probe().trim());
  expect(request, probe()).toMatchObject({ method: "GET", target: "/.env?a=1", status: 404, ...expected });
  expect(Math.abs(request.time - Date.now())).toBeLessThan(120_000);
}

async function serveSyslog() {
  const socket = createSocket("udp4").bind(0, "127.0.0.1");
  onTestFinished(() => void socket.close());
  const messages = [];
  socket.on("message", (message) => messages.push(message));
  await once(socket, "listening");
  return { address: `127.0.0.1:${socket.address().port}`, read: () => messages.join("\n") };
}

test("nginx", async () => {
  const [folder, port, syslog] = [scratchFolder(), await freePort(), await serveSyslog()];
  const combined =
    '$remote_addr - $remote_user [$time_local] "$request" $status $body_bytes_sent "$http_referer" "$http_user_agent"';
  const inJson = "time_iso8601 remote_addr request status http_referer http_user_agent http_x_forwarded_for".split(" ");
  const formats = {
    vhost: `'$host ${combined}'`,
    timed: `'${combined} "$http_x_forwarded_for" $request_time'`,
    json: `escape=json '{${inJson.map((name) => `"${name}":"$${name}"`)}}'`,
    unescaped: `'{${inJson.map((name) => `"${name}":"$${name}"`)}}'`,
    manager: `'[$time_local] $upstream_cache_status $upstream_status $status - $request_method $scheme $host "$request_uri" [Client $remote_addr] [Length $body_bytes_sent] [Gzip $gzip_ratio] [Sent-to web] "$http_user_agent" "$http_referer"'`,
    own: `'$msec $host $remote_addr xff=$http_x_forwarded_for '\n'$request_method "$uri$is_args$args" $status "$http_referer"'`,
  };
  const directives = Object.entries(formats).map(
    ([name, format]) => `log_format ${name} ${format}; access_log ${folder.at(name)} ${name};`,
  );
  const builtIn = `access_log ${folder.at("combined")}; access_log syslog:server=${syslog.address};`;
  await scan(
    startNginx(folder, `${directives.join("\n")} ${builtIn} server { listen 127.0.0.1:${port}; return 404; }`),
    port,
  );

  const expected = {
    combined: DIRECT,
    vhost: DIRECT,
    timed: PROXIED,
    json: PROXIED,
    unescaped: PROXIED,
    manager: DIRECT,
  };
  for (const [name, fields] of Object.entries(expected))
    await expectRead(() => folder.read(name), { ...fields, referer: REFERER });
  await expectRead(syslog.read, DIRECT);
  await expectRead(() => folder.read("own"), { ...PROXIED, referer: REFERER }, `log_format own ${formats.own};`);
});

test("Apache", async () => {
  const [folder, port] = [scratchFolder(), await freePort()];
  const combined = String.raw`%h %l %u %t \"%r\" %>s %O \"%{Referer}i\" \"%{User-Agent}i\"`;
  const formats = {
    combined,
    vhost: `%v:%p ${combined}`,
    asked: `%V ${combined}`,
    forwarded: String.raw`${combined} \"%{X-Forwarded-For}i\" %D`,
    own: String.raw`%{%Y-%m-%dT%H:%M:%S%z}t\t%a\t%{X-Forwarded-For}i\t%m\t%U%q\t%>s\t\"%{User-Agent}i\"`,
  };
  const modules = ["mpm_event", "authz_core"].map(
    (name) => `LoadModule ${name}_module ${inPrograms(`usr/lib/apache2/modules/mod_${name}.so`)}`,
  );
  const logs = Object.entries(formats).map(
    ([name, format]) => `LogFormat "${format}" ${name}\nCustomLog ${name} ${name}`,
  );
  const server = [
    `Listen 127.0.0.1:${port}`,
    "ServerName localhost",
    "User nobody",
    "Group nogroup",
    "PidFile pid",
    "ErrorLog errors",
    "DocumentRoot .",
  ];
  const file = folder.write("httpd.conf", [...modules, ...server, ...logs].join("\n"));
  await scan(startProgram(inPrograms("usr/sbin/apache2"), ["-X", "-d", folder.root, "-f", file]), port);

  const expected = { combined: DIRECT, vhost: DIRECT, asked: DIRECT, forwarded: PROXIED };
  for (const [name, fields] of Object.entries(expected))
    await expectRead(() => folder.read(name), { ...fields, userAgent: AGENT });
  await expectRead(() => folder.read("own"), { ...PROXIED, userAgent: AGENT }, `LogFormat "${formats.own}" own`);
});

test("HAProxy", async () => {
  const [folder, port] = [scratchFolder(), await freePort()];
  const syslogs = {
    rfc3164: await serveSyslog(),
    rfc5424: await serveSyslog(),
    local: await serveSyslog(),
    short: await serveSyslog(),
  };
  const frontend = [
    "frontend web",
    `bind 127.0.0.1:${port}`,
    "mode http",
    "option httplog",
    "timeout client 5s",
    "log stdout format raw local0",
    ...Object.entries(syslogs).map(([format, { address }]) => `log ${address} format ${format} local0`),
    "capture request header User-Agent len 100",
    "http-request return status 404",
  ];
  const haproxy = startProgram(
    inPrograms("usr/sbin/haproxy"),
    ["-db", "-f", folder.write("haproxy.cfg", `${frontend.join("\n")}\n`)],
    { TZ: "UTC" },
  );
  await scan(haproxy, port);
  for (const read of [() => haproxy.output, ...Object.values(syslogs).map((syslog) => syslog.read)])
    await expectRead(read, DIRECT);
});

test("Caddy", async () => {
  const [folder, port] = [scratchFolder(), await freePort()];
  const file = folder.write(
    "Caddyfile",
    `{\nadmin off\nauto_https off\n}\n:${port} {\nbind 127.0.0.1\nlog {\noutput file ${folder.at("log")}\n}\nrespond 404\n}\n`,
  );
  await scan(startProgram(inPrograms("usr/bin/caddy"), ["run", "--config", file], { HOME: folder.root }), port);
  await expectRead(() => folder.read("log"), { ...PROXIED, userAgent: AGENT, referer: REFERER, host: FRAMED });
});
