import { setTimeout as pause } from "node:timers/promises";
import { measureBacklog } from "@/lib/platform/inbox/backlog";
import { queryAllTenants } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { memoryMb } from "./footprint";
import { addManySites } from "./many-sites";
import { clickRequests, pageviewRequests } from "./sample-requests";
import { newDomain, type Result, type Target, type Tenant, whole } from "./target";
import { bareRate, CONNECTIONS, hammer, type Load } from "./wrk";

const SECONDS = Number(process.env.BENCH_SECONDS ?? 30);
const WARM_UP_SECONDS = 6;

const PARSES_THE_BODY = `(q, a) => { let b = ""; q.on("data", (c) => (b += c)).on("end", () => { JSON.parse(b); a.writeHead(202).end("ok"); }); }`;
const REDIRECTS = `(q, a) => a.writeHead(302, { location: "https://shop.example/pricing" }).end()`;

export async function untilDrained(): Promise<void> {
  while ((await measureBacklog()).length > 0 || (await crossTenantDatabase().stagedInsert.count()) > 0) await pause(50);
}

async function countRows(table: string): Promise<number> {
  const [counted] = await queryAllTenants<{ rows: number }>(`SELECT count() AS rows FROM ${table}`);
  return counted?.rows ?? 0;
}

interface Stored extends Load {
  stored: number;
  /** Until the last one was in ClickHouse. */
  perSecond: number;
}

async function store(url: string, table: string, requests: string[], meanwhile?: () => Promise<void>): Promise<Stored> {
  await hammer(url, WARM_UP_SECONDS, requests);
  await pause(200);
  await untilDrained();
  const before = await countRows(table);
  const [load] = await Promise.all([hammer(url, SECONDS, requests), meanwhile?.()]);
  const endedAt = Date.now();
  await untilDrained();
  const seconds = load.seconds + (Date.now() - endedAt) / 1000;
  return { ...load, stored: (await countRows(table)) - before, perSecond: load.acknowledged / seconds };
}

/** Requests that were under way when the load stopped are stored without having been counted as acknowledged. */
function rateResult(work: string, run: Stored, baseline: [name: string, rate: number], wanted: number): Result {
  const ratio = run.perSecond / baseline[1];
  const isWhole = run.stored >= run.acknowledged && run.stored <= run.acknowledged + 2 * CONNECTIONS;
  const loss = isWhole ? "" : `; ${whole(run.stored)} of ${whole(run.acknowledged)} stored`;
  return {
    work,
    measured: `${whole(run.perSecond)}/s, ${ratio.toFixed(2)} of ${baseline[0]}'s ${whole(baseline[1])}/s${loss}`,
    target: wanted.toFixed(2),
    met: ratio >= wanted && isWhole,
  };
}

async function viewPage(url: string, domain: string, page: string): Promise<void> {
  const body = JSON.stringify({ n: "pageview", u: `https://${domain}${page}` });
  await (await fetch(`${url}/api/event`, { method: "POST", body })).text();
}

/** Gives each site its first event and a place in the caches, as on a server that has been up for a while. */
async function warmUpSites(url: string, domains: string[]): Promise<void> {
  // Twice, because noting a site's first event takes it out of the caches.
  for (let round = 0; round < 2; round++) {
    for (let offset = 0; offset < domains.length; offset += CONNECTIONS) {
      await Promise.all(domains.slice(offset, offset + CONNECTIONS).map((domain) => viewPage(url, domain, "/")));
    }
    await untilDrained();
  }
}

export async function addSite(tenant: Tenant): Promise<string> {
  const domain = newDomain();
  await tenant.call("/api/v1/sites", { domain });
  return domain;
}

/** Sends a marked event, and gives the milliseconds from its acceptance until the Stats API shows it. */
export async function timeToShow(url: string, tenant: Tenant, domain: string): Promise<number> {
  const page = `/marker/${crypto.randomUUID()}`;
  await viewPage(url, domain, page);
  const acceptedAt = performance.now();
  const query = { site_id: domain, metrics: ["pageviews"], date_range: "24h", filters: [["is", "event:page", [page]]] };
  for (;;) {
    await pause(400);
    const { results } = await tenant.call<{ results: [{ metrics: [number] }] }>("/api/v2/query", query);
    if (results[0].metrics[0] > 0) return performance.now() - acceptedAt;
  }
}

export async function benchEvents(target: Target): Promise<Result[]> {
  const { url } = target;
  const domain = await addSite(target);
  const requests = pageviewRequests([domain]);
  const bare = await bareRate(PARSES_THE_BODY, requests);
  const delays: number[] = [];
  const memory: number[] = [];
  async function watch(): Promise<void> {
    for (const end = Date.now() + (SECONDS - 7) * 1000; Date.now() < end; await pause(5000)) {
      delays.push((await timeToShow(url, target, domain)) / 1000);
      memory.push(memoryMb());
    }
  }
  const one = await store(url, "events", requests, watch);

  const sites = await addManySites(2000);
  const domains = sites.map((site) => site.domain);
  await warmUpSites(url, domains);
  const many = await store(url, "events", pageviewRequests(domains));

  const identifying = await addSite(target);
  await target.call(`/api/v1/sites/${identifying}/identity`, { mode: "always" }, "PUT");
  const identified = await store(url, "events", pageviewRequests([identifying], { withIdentity: true }));

  const slowest = Math.max(...delays);
  const [middle = 0, last = 0] = [memory[memory.length >> 1], memory.at(-1)];
  return [
    rateResult("events stored, one site", one, ["a bare server", bare], 0.4),
    rateResult("the same over 2,000 sites of 200 organizations", many, ["one site", one.perSecond], 0.8),
    rateResult("the same with identity on", identified, ["one site", one.perSecond], 1 / 3),
    { work: "event latency, p99", measured: `${whole(one.p99Ms)} ms`, target: "under 50 ms", met: one.p99Ms < 50 },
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
  const { key } = await call<{ key: string }>("/api/v1/links", { url: "https://shop.example/pricing" });
  const requests = clickRequests(key);
  const bare = await bareRate(REDIRECTS, requests);
  return [rateResult("redirects, click stored", await store(url, "clicks", requests), ["a bare server", bare], 0.4)];
}
