import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { watchGeoDatabase } from "@/lib/ingest/cross-tenant/geo-download";
import { geoDatabases } from "@/lib/ingest/enrich/geo-databases";
import { extension } from "@/lib/platform/config/extension";
import { settings } from "@/lib/platform/config/settings";
import { MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { errorResponse } from "@/lib/platform/http/error-response";
import { listen } from "@/lib/platform/http/listen";
import { ADDRESS_HEADER, REQUEST_ID_HEADER } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";
import { latencies } from "@/lib/platform/monitoring/latency";
import { parseAddress } from "@/lib/platform/network/address";
import { type ProxyPolicy, resolveClient } from "@/lib/platform/network/resolve-client";
import { type Stoppable, startChore } from "@/lib/platform/process/loop";
import { memoize } from "@/lib/platform/process/memoize";
import { watchPostgres } from "@/lib/platform/stores/watch-postgres";
import { refuseBannedAddress, watchFailedSignIns } from "./ban-abusers";
import { type Exchange, type Handler, headerOf } from "./exchange";
import { sendFetchResponse } from "./fetch-bridge";
import { alertHandler } from "./handlers/alert";
import { apiHandler, operatorHandler } from "./handlers/api";
import { developerHandler } from "./handlers/developer";
import { eventHandler } from "./handlers/event";
import { HEALTH_PATHS, healthHandler, PROBE_PATHS } from "./handlers/health";
import { metricsHandler } from "./handlers/metrics";
import { scriptHandler } from "./handlers/script";
import { stripeHandler } from "./handlers/stripe";
import { answerLinkPath, certificateHandler, foreignHostOf, isLinkHost, linkHandler } from "./links/link-handlers";
import { forgetSetupProblems, noticeSetupProblems } from "./notice-setup-problems";
import { setPageHeaders } from "./page-headers";
import { loadProxyPolicy } from "./proxy-policy";
import { logWhenAnswered } from "./request-log";

type RequestKind = "tracking" | "link" | "monitoring" | "api" | "page";

type PageHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** These also answer on link domains, which can thus serve as a site's first-party tracking host. */
const TRACKING_HANDLERS: Handler[] = [eventHandler, scriptHandler];
const OPEN_HANDLERS: Handler[] = [linkHandler, certificateHandler, healthHandler, metricsHandler];
const PROTECTED_HANDLERS: Handler[] = [alertHandler, stripeHandler, operatorHandler, apiHandler, developerHandler];

const MONITORING_PATHS = [...HEALTH_PATHS, "/metrics"];

/** A load balancer, a metrics scraper and the proxy itself ask these directly. */
const UNPROXIED_PATHS = [...MONITORING_PATHS, "/api/domains/check"];

const readPeer = memoize(parseAddress);

/** Works out the client's address here, since the API and the pages never see the socket. */
function identifyClient(request: IncomingMessage, response: ServerResponse, policy: ProxyPolicy): Exchange {
  const peer = readPeer(request.socket.remoteAddress ?? "");
  const path = request.url?.split("?", 1)[0];
  if (!peer || !path?.startsWith("/")) throw new AppError("bad_request", "The request target must be a path.");
  const client = resolveClient(peer, (name) => headerOf(request, name), policy);
  if (settings().REQUIRE_PROXY && !client.viaProxy && !UNPROXIED_PATHS.includes(path)) {
    throw new AppError("forbidden", "This server only answers requests that come through its proxy.");
  }
  return { request, response, path, client };
}

/** Makes the id on first use. Events and redirects save the time, unless they fail.  */
function requestIdOf(response: ServerResponse): string {
  const requestId = String(response.getHeader(REQUEST_ID_HEADER) ?? randomUUID());
  if (!response.headersSent) response.setHeader(REQUEST_ID_HEADER, requestId);
  return requestId;
}

/** Overwrites the headers by which the API and the pages learn where a request came from. */
function setOriginHeaders({ request, response, client }: Exchange): void {
  request.headers[ADDRESS_HEADER] = client.address.toString();
  request.headers[REQUEST_ID_HEADER] = requestIdOf(response);
}

function firstToAnswer(handlers: Handler[], exchange: Exchange): Promise<void> | undefined {
  for (const handler of handlers) {
    const answered = handler(exchange);
    if (answered) return answered;
  }
}

async function route(exchange: Exchange, servePage: PageHandler): Promise<RequestKind> {
  const tracked = firstToAnswer(TRACKING_HANDLERS, exchange);
  if (tracked) return tracked.then(() => "tracking");
  // A probe must not depend on looking up the host that it names.
  const host = PROBE_PATHS.includes(exchange.path) ? undefined : foreignHostOf(exchange);
  if (host && (await isLinkHost(host))) return answerLinkPath(exchange, host, exchange.path).then(() => "link");
  const open = firstToAnswer(OPEN_HANDLERS, exchange);
  if (open) return open.then(() => (MONITORING_PATHS.includes(exchange.path) ? "monitoring" : "link"));
  setOriginHeaders(exchange);
  noticeSetupProblems(exchange);
  await refuseBannedAddress(exchange);
  const answered = firstToAnswer(PROTECTED_HANDLERS, exchange);
  if (answered) return answered.then(() => "api");
  setPageHeaders(exchange);
  return servePage(exchange.request, exchange.response).then(() => "page");
}

async function answer(exchange: Exchange, servePage: PageHandler): Promise<void> {
  const startedAt = performance.now();
  const routing = route(exchange, servePage);
  // These report a frozen store themselves.
  const kind = await (MONITORING_PATHS.includes(exchange.path) ? routing : watchPostgres(routing));
  latencies().request.observe({ kind }, (performance.now() - startedAt) / 1000);
}

async function sendFailure(response: ServerResponse, error: unknown): Promise<void> {
  if (response.destroyed) return;
  const failure = errorResponse(toPublicError(error, requestIdOf(response)));
  if (response.headersSent) response.destroy();
  else await sendFetchResponse(response, failure).catch(() => response.destroy());
}

/** Answers events, scripts, links and the API itself, and hands every other request to `servePage`. */
export async function startHttpServer(servePage: PageHandler): Promise<Stoppable> {
  // Loaded now, so that an unreadable file stops the start instead of failing every event.
  geoDatabases();
  await extension();
  await forgetSetupProblems();
  let policy = await loadProxyPolicy();
  const locating = await watchGeoDatabase();
  // Longer than the idle timeout of common proxies, so that they close first and never write to a closed socket.
  const server = createServer({ keepAliveTimeout: 2 * MINUTE }, async (request, response) => {
    if (settings().REQUEST_LOG) logWhenAnswered(request, response);
    try {
      await answer(identifyClient(request, response, policy), servePage);
    } catch (error) {
      await sendFailure(response, error);
    }
  });
  const listening = await listen(server, settings().PORT, settings().HOST);
  const refreshing = startChore("reloading Cloudflare's ranges", 10 * MINUTE, async () => {
    policy = await loadProxyPolicy();
  });
  const watching = watchFailedSignIns();
  return {
    async stop(): Promise<void> {
      for (const part of [listening, refreshing, watching, locating]) await part.stop();
    },
  };
}
