import { randomUUID } from "node:crypto";
import { createServer, type IncomingMessage, type ServerResponse } from "node:http";
import { geoDatabases } from "@/lib/ingest/enrich/locate";
import { findLinkDomain } from "@/lib/links/system/find-served-link";
import { settings } from "@/lib/platform/config/settings";
import { MINUTE } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import { extension } from "@/lib/platform/extension";
import { errorResponse } from "@/lib/platform/http/error-response";
import { listen } from "@/lib/platform/http/listen";
import { ADDRESS_HEADER, REQUEST_ID_HEADER } from "@/lib/platform/http/origin-headers";
import { type Stoppable, startLoop } from "@/lib/platform/loop";
import { memoize } from "@/lib/platform/memoize";
import { parseAddress } from "@/lib/platform/network/address";
import { type ProxyPolicy, resolveClient } from "@/lib/platform/network/resolve-client";
import { toPublicError } from "@/lib/platform/public-error";
import { alertDoor } from "./alert-door";
import { apiDoor } from "./api-door";
import { developerDoor } from "./developer-door";
import { eventDoor } from "./event-door";
import { type Door, type Exchange, headerOf } from "./exchange";
import { sendFetchResponse } from "./fetch-bridge";
import { guard, startGuard } from "./guard";
import { healthDoor } from "./health-door";
import { answerLinkPath, certificateDoor, foreignHostOf, linkDoor } from "./links/link-doors";
import { metricsDoor } from "./metrics-door";
import { setPageHeaders } from "./page-headers";
import { loadProxyPolicy } from "./proxy-policy";
import { scriptDoor } from "./script-door";

type PageHandler = (request: IncomingMessage, response: ServerResponse) => Promise<void>;

/** These also answer on link domains, which can thus serve as a site's first-party tracking host. */
const TRACKING_DOORS: Door[] = [eventDoor, scriptDoor];
const OPEN_DOORS: Door[] = [linkDoor, certificateDoor, healthDoor, metricsDoor];
const GUARDED_DOORS: Door[] = [alertDoor, apiDoor, developerDoor];

/** A load balancer, a metrics scraper and the proxy itself ask these directly. */
const UNPROXIED_PATHS = ["/api/health", "/metrics", "/api/domains/check"];

const readPeer = memoize(parseAddress);

/** Only this process sees the socket, so it settles who the client is. */
function admit(request: IncomingMessage, response: ServerResponse, policy: ProxyPolicy): Exchange {
  const peer = readPeer(request.socket.remoteAddress ?? "");
  const path = request.url?.split("?", 1)[0];
  if (!peer || !path?.startsWith("/")) throw new AppError("bad_request", "The request target must be a path.");
  const client = resolveClient(peer, (name) => headerOf(request, name), policy);
  if (settings().REQUIRE_PROXY && !client.viaProxy && !UNPROXIED_PATHS.includes(path)) {
    throw new AppError("forbidden", "This server only answers requests that come through its proxy.");
  }
  return { request, response, path, client };
}

/** Events and redirects get one only when they fail. */
function requestIdOf(response: ServerResponse): string {
  const requestId = String(response.getHeader(REQUEST_ID_HEADER) ?? randomUUID());
  if (!response.headersSent) response.setHeader(REQUEST_ID_HEADER, requestId);
  return requestId;
}

/** Overwrites the headers by which the API and the pages learn where a request came from. */
function stampOrigin({ request, response, client }: Exchange): void {
  request.headers[ADDRESS_HEADER] = client.address.toString();
  request.headers[REQUEST_ID_HEADER] = requestIdOf(response);
}

function knock(doors: Door[], exchange: Exchange): Promise<void> | undefined {
  for (const door of doors) {
    const answered = door(exchange);
    if (answered) return answered;
  }
}

async function route(exchange: Exchange, servePage: PageHandler): Promise<void> {
  const tracked = knock(TRACKING_DOORS, exchange);
  if (tracked) return tracked;
  const host = foreignHostOf(exchange);
  if (host && (await findLinkDomain(host))) return answerLinkPath(exchange, host, exchange.path);
  const open = knock(OPEN_DOORS, exchange);
  if (open) return open;
  stampOrigin(exchange);
  await guard(exchange);
  const answered = knock(GUARDED_DOORS, exchange);
  if (answered) return answered;
  setPageHeaders(exchange);
  return servePage(exchange.request, exchange.response);
}

async function sendFailure(response: ServerResponse, error: unknown): Promise<void> {
  if (response.destroyed) return;
  const answer = errorResponse(toPublicError(error, requestIdOf(response)));
  if (response.headersSent) response.destroy();
  else await sendFetchResponse(response, answer).catch(() => response.destroy());
}

/** Answers events, scripts, links and the API itself, and hands every other request to `servePage`. */
export async function startFrontDoor(servePage: PageHandler): Promise<Stoppable> {
  // Now, so that an unreadable file stops the start instead of failing every event.
  geoDatabases();
  await extension();
  let policy = await loadProxyPolicy();
  // Longer than the idle timeout of common proxies, so that they close first and never write to a closed socket.
  const server = createServer({ keepAliveTimeout: 2 * MINUTE }, async (request, response) => {
    try {
      await route(admit(request, response, policy), servePage);
    } catch (error) {
      await sendFailure(response, error);
    }
  });
  const listening = await listen(server, settings().PORT, settings().HOST);
  const refreshing = startLoop("reloading Cloudflare's ranges", 10 * MINUTE, async () => {
    policy = await loadProxyPolicy();
    return false;
  });
  const guarding = startGuard();
  return { stop: () => listening.stop().then(refreshing.stop).then(guarding.stop) };
}
