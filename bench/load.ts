import { spawn } from "node:child_process";
import { once } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import autocannon from "autocannon";
import { measureBacklog } from "@/lib/platform/inbox/backlog";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { memoryMb } from "./footprint";
import { type Result, type Target, whole } from "./target";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 60);
const CONNECTIONS = 64;
const REQUESTS_PER_CONNECTION = 600;

const SYSTEMS = [
  "Windows NT 10.0; Win64; x64",
  "Macintosh; Intel Mac OS X 10_15_7",
  "X11; Linux x86_64",
  "Linux; Android 14; Pixel 8",
];
const REFERRERS = [
  null,
  null,
  "https://www.google.com/",
  "https://news.ycombinator.com/item",
  "https://blog.example/post",
];

/** 19,200 visitors with 160 agents between them. */
function headersOf(n: number): Record<string, string> {
  const visitor = n >> 1;
  return {
    "user-agent": `Mozilla/5.0 (${SYSTEMS[visitor % 4]}) AppleWebKit/537.36 (KHTML, like Gecko) Chrome/${100 + ((visitor >> 2) % 40)}.0.0.0 Safari/537.36`,
    "x-forwarded-for": `${11 + (visitor % 89)}.${(visitor * 7) % 256}.${visitor % 251}.${1 + (visitor % 253)}`,
  };
}

function hammer(
  url: string,
  seconds: number,
  requestOf: (n: number) => autocannon.Request,
): Promise<autocannon.Result> {
  let connection = 0;
  return autocannon({
    url,
    connections: CONNECTIONS,
    duration: seconds,
    setupClient(client) {
      const first = connection++ * REQUESTS_PER_CONNECTION;
      client.setRequests(Array.from({ length: REQUESTS_PER_CONNECTION }, (_, index) => requestOf(first + index)));
    },
  });
}

async function bareRate(handler: string, requestOf: (n: number) => autocannon.Request): Promise<number> {
  const server = spawn(process.execPath, [
    "-e",
    `const s = http.createServer(${handler}).listen(0, "127.0.0.1", () => console.log(String(s.address().port)))`,
  ]);
  const [port] = await once(server.stdout, "data");
  const { requests } = await hammer(`http://127.0.0.1:${Number(port)}`, Math.min(SECONDS, 10), requestOf);
  server.kill();
  return requests.average;
}

async function drained(): Promise<void> {
  while ((await measureBacklog()).length > 0 || (await crossTenantDatabase().stagedInsert.count()) > 0)
    await pause(100);
}

function rateResult(work: string, { requests }: autocannon.Result, bare: number): Result {
  const ratio = requests.average / bare;
  return {
    work,
    measured: `${whole(requests.average)}/s, ${ratio.toFixed(2)} of a bare server's ${whole(bare)}/s`,
    target: "0.4",
    met: ratio >= 0.4,
  };
}

/** Requests that were under way when the load stopped are stored without having been counted as acknowledged. */
function storedResult(work: string, stored: number, acknowledged: number): Result {
  const met = stored >= acknowledged && stored <= acknowledged + CONNECTIONS;
  return {
    work,
    measured: `${whole(stored)} of ${whole(acknowledged)} acknowledged`,
    target: `all, and at most ${CONNECTIONS} in flight`,
    met,
  };
}

export async function benchEvents({ url, call }: Target): Promise<Result[]> {
  const domain = "load.example";
  await call("/api/v1/sites", { domain });
  const requestOf = (n: number): autocannon.Request => ({
    method: "POST",
    path: "/api/event",
    headers: { ...headersOf(n), "content-type": "text/plain" },
    body: JSON.stringify({
      n: "pageview",
      d: domain,
      u: `https://${domain}/page/${(n * 31) % 500}`,
      r: REFERRERS[n % 5],
    }),
  });
  const count = async (filters: unknown[]): Promise<number> =>
    (
      await call<{ results: [{ metrics: [number] }] }>("/api/v2/query", {
        site_id: domain,
        metrics: ["pageviews"],
        date_range: "all",
        filters,
      })
    ).results[0].metrics[0];
  const bare = await bareRate(
    `(q, a) => { let b = ""; q.on("data", (c) => (b += c)).on("end", () => { JSON.parse(b); a.writeHead(202).end("ok"); }); }`,
    requestOf,
  );

  const loading = hammer(url, SECONDS, requestOf);
  const delays: number[] = [];
  const memory: number[] = [];
  for (const end = Date.now() + (SECONDS - 5) * 1000; Date.now() < end; await pause(4000)) {
    const page = `/marker/${delays.length}`;
    await fetch(`${url}/api/event`, {
      method: "POST",
      body: JSON.stringify({ n: "pageview", u: `https://${domain}${page}` }),
    });
    const acceptedAt = Date.now();
    do await pause(500);
    while ((await count([["is", "event:page", [page]]])) === 0);
    delays.push((Date.now() - acceptedAt) / 1000);
    memory.push(memoryMb());
  }
  const load = await loading;
  await drained();

  const slowest = Math.max(...delays);
  const [middle = 0, last = 0] = [memory[memory.length >> 1], memory.at(-1)];
  return [
    rateResult("events", load, bare),
    {
      work: "event latency, p99",
      measured: `${load.latency.p99} ms`,
      target: "under 50 ms",
      met: load.latency.p99 < 50,
    },
    storedResult("events stored", (await count([])) - delays.length, load["2xx"]),
    {
      work: "accepted to visible, under load",
      measured: `${slowest.toFixed(1)} s at worst`,
      target: "under 3 s",
      met: slowest < 3,
    },
    {
      work: `memory, half-way and at the end of ${SECONDS} s of load`,
      measured: `${whole(middle)} and ${whole(last)} MB`,
      target: "within 15%",
      met: last < 1.15 * middle,
    },
  ];
}

export async function benchRedirects({ url, call }: Target): Promise<Result[]> {
  const link = await call<{ id: string; key: string }>("/api/v1/links", { url: "https://shop.example/pricing" });
  const requestOf = (n: number): autocannon.Request => ({
    method: "GET",
    path: `/l/${link.key}`,
    headers: headersOf(n),
  });
  const bare = await bareRate(
    `(q, a) => a.writeHead(302, { location: "https://shop.example/pricing" }).end()`,
    requestOf,
  );
  const load = await hammer(url, Math.min(SECONDS, 20), requestOf);
  await drained();
  const { total_clicks } = await call<{ total_clicks: number }>(`/api/v1/links/${link.id}/stats`);
  return [rateResult("redirects", load, bare), storedResult("clicks stored", total_clicks, load["3xx"])];
}
