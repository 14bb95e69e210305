import { EventEmitter, once } from "node:events";
import { createServer } from "node:http";
import { setTimeout as pause } from "node:timers/promises";
import { listen } from "@/lib/platform/http/listen";
import { freePort } from "@/server/supervisor/ports";
import { ask, PAGE_DETAILS } from "./dashboard-queries";
import { sampleSite, untilRolledUp } from "./large-sites";
import { addSite, timeToShow, untilDrained } from "./load";
import { headersOf, pageviewRequests } from "./sample-requests";
import { type Result, type Target, type Tenant, whole } from "./target";
import { hammer } from "./wrk";

/** Each neighbour keeps at it for this long at least. */
const SECONDS = 10;

const FLOORS_MS = { API: 250, freshness: 3000, webhook: 3000 };

type Probe = keyof typeof FLOORS_MS;
type Probes = Record<Probe, () => Promise<number>>;

async function timed(work: () => Promise<unknown>): Promise<number> {
  const startedAt = performance.now();
  await work();
  return performance.now() - startedAt;
}

function addLink({ call }: Tenant): Promise<{ key: string }> {
  return call("/api/v1/links", { url: "https://shop.example/" });
}

function click(url: string, key: string, visitor: number): Promise<unknown> {
  return fetch(`${url}/l/${key}`, { headers: headersOf(visitor), redirect: "manual" });
}

/** Each probe's p99 while the work goes on. */
async function observe(probes: Probes, work: () => Promise<unknown>): Promise<Record<Probe, number>> {
  let isOver = false;
  async function p99Of(probe: () => Promise<number>): Promise<number> {
    const times: number[] = [];
    for (; !isOver; await pause(50)) times.push(await probe());
    return times.sort((a, b) => a - b)[Math.ceil(times.length * 0.99) - 1] ?? 0;
  }
  const watching = Promise.all([p99Of(probes.API), p99Of(probes.freshness), p99Of(probes.webhook)]);
  await Promise.all([work(), pause(SECONDS * 1000)]);
  isOver = true;
  const [API, freshness, webhook] = await watching;
  await untilDrained();
  return { API, freshness, webhook };
}

async function importLinks(noisy: Tenant): Promise<void> {
  const rows = Array.from(
    { length: 50_000 },
    (_, n) => `https://go-${noisy.id}.example/k${n},https://shop.example/${n}\n`,
  );
  const form = new FormData();
  form.append("file", new Blob(["Short link,Destination URL\n", ...rows]), "links.csv");
  const { id } = await noisy.call<{ id: string }>("/api/v1/links/import", form);
  await pause(2000);
  await Promise.all(Array.from({ length: 10 }, () => addLink(noisy)));
  while (!(await noisy.call<{ finished_at: string | null }>(`/api/v1/imports/${id}`)).finished_at) await pause(500);
}

async function disturbances(target: Target, receiver: string): Promise<Record<string, () => Promise<unknown>>> {
  const { url } = target;
  const noisy = await target.addTenant();
  const large = await sampleSite(noisy, 10_000_000, "30d");
  await untilRolledUp();
  const [plain, identifying, reset] = [await addSite(noisy), await addSite(noisy), await addSite(noisy)];
  await noisy.call(`/api/v1/sites/${identifying}/identity`, { mode: "always" }, "PUT");
  await timeToShow(url, noisy, reset);
  const [flood, identifiedFlood] = [pageviewRequests([plain]), pageviewRequests([identifying], { withIdentity: true })];
  const heaviest = { ...PAGE_DETAILS, filters: [["is_not", "visit:country", ["ID"]]] };
  return {
    "imports 50,000 links and adds ten": () => importLinks(noisy),
    "floods events": () => hammer(url, SECONDS, flood),
    "floods events with identity on": () => hammer(url, SECONDS, identifiedFlood),
    "resets a site": () => noisy.call(`/api/v1/sites/${reset}/reset`, {}),
    "runs six of its heaviest queries at once": () =>
      Promise.all(Array.from({ length: 6 }, () => ask(noisy, large, [heaviest]))),
    async "has a webhook that never answers, and 200 clicks"() {
      await noisy.call("/api/v1/webhooks", { url: `${receiver}/never`, events: ["link.clicked"] });
      const { key } = await addLink(noisy);
      for (let visitor = 0; visitor < 200; visitor++) await click(url, key, visitor);
    },
  };
}

export async function benchNeighbours(target: Target): Promise<Result[]> {
  const deliveries = new EventEmitter();
  const server = createServer((request, response) => {
    if (request.url === "/never") return;
    deliveries.emit("arrived");
    response.end();
  });
  const port = await freePort();
  const listening = await listen(server, port, "127.0.0.1");
  const receiver = `http://127.0.0.1:${port}`;

  const bystander = await target.addTenant();
  const [domain, { key }] = [await addSite(bystander), await addLink(bystander)];
  await bystander.call("/api/v1/webhooks", { url: receiver, events: ["link.clicked"] });
  const probes: Probes = {
    API: () => timed(() => bystander.call("/api/v1/links")),
    freshness: () => timeToShow(target.url, bystander, domain),
    webhook: () => timed(() => Promise.all([once(deliveries, "arrived"), click(target.url, key, 0)])),
  };
  const acts = await disturbances(target, receiver);
  const alone = await observe(probes, async () => {});
  const names = Object.keys(FLOORS_MS) as Probe[];
  const describe = (times: Record<Probe, number>): string =>
    names.map((name) => `${name} ${whole(times[name])} ms`).join(", ");
  const limits = { ...FLOORS_MS };
  for (const name of names) limits[name] = Math.max(limits[name], 3 * alone[name]);
  console.error(`A bystander alone: ${describe(alone)}.`);

  const results: Result[] = [];
  for (const [act, work] of Object.entries(acts)) {
    const beside = await observe(probes, work);
    const met = names.every((name) => beside[name] <= limits[name]);
    results.push({
      work: `a bystander's p99 while a neighbour ${act}`,
      measured: describe(beside),
      target: describe(limits),
      met,
    });
  }
  server.closeAllConnections();
  await listening.stop();
  return results;
}
