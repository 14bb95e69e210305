import { subscribe } from "node:diagnostics_channel";
import type { IncomingMessage, ServerResponse } from "node:http";
import type { Client } from "../server/client";
import { type ClickCookieOptions, clickCookie, createProxy, type ProxyOptions } from "../server/first-party";
import { isPageview, type PageviewOptions } from "../server/pageviews";
import { createShield, type Shield, type ShieldOptions } from "../server/shield";
import type { Visit } from "../server/visit";
import { REFUSAL_HEADER, watching } from "./watching";

/** For Express, Connect, or a plain `node:http` handler. */
export type Middleware = (request: IncomingMessage, response: ServerResponse, next: () => void) => void;

const MAX_EVENT_BYTES = 1_000_000;

export function visitOf(request: IncomingMessage & { originalUrl?: string }): Visit {
  const target = request.originalUrl ?? request.url ?? "/";
  return {
    url: `${request.headers["x-forwarded-proto"] === "https" || "encrypted" in request.socket ? "https" : "http"}://localhost${target.startsWith("/") ? target : "/"}`,
    method: request.method,
    headers: { get: (name) => request.headers[name]?.toString() ?? null },
    peer: request.socket.remoteAddress,
  };
}

function reportWhenAnswered(guard: Shield, visit: Visit, response: ServerResponse): void {
  response.once("finish", () => response.hasHeader(REFUSAL_HEADER) || guard.report(visit, response.statusCode));
}

/** Refuses banned addresses, and reports probes and 403 and 404 answers. Put it first. */
export function shield(options?: ShieldOptions): Middleware {
  const guard = createShield(options);
  return (request, response, next) => {
    const visit = visitOf(request);
    if (guard.isBanned(visit)) {
      response.writeHead(403).end("Forbidden");
      return;
    }
    reportWhenAnswered(guard, visit, response);
    next();
  };
}

/** Reports the answers of every HTTP server in this process. For Next.js, whose middleware never sees a status or a socket. */
export function watchResponses(options?: ShieldOptions): void {
  if (watching.gatehouseWatchesResponses) return;
  watching.gatehouseWatchesResponses = true;
  const guard = createShield(options);
  subscribe("http.server.request.start", (message) => {
    const { request, response } = message as { request: IncomingMessage; response: ServerResponse };
    reportWhenAnswered(guard, visitOf(request), response);
  });
}

/** Counts each page that is served successfully. Use it instead of the browser's tracker, not beside it. */
export function pageviews(client: Client, options: PageviewOptions = {}): Middleware {
  return (request, response, next) => {
    const visit = visitOf(request);
    const count = (): unknown =>
      (response.statusCode < 300 || response.statusCode === 304) && client.track("pageview", { request: visit });
    if (isPageview(visit, options)) response.once("finish", count);
    next();
  };
}

async function readText(request: IncomingMessage): Promise<string> {
  let text = "";
  for await (const chunk of request.setEncoding("utf8")) {
    text += chunk;
    if (text.length > MAX_EVENT_BYTES) throw new Error("The event is too large.");
  }
  return text;
}

/** Put it before any body parser. */
export function firstPartyProxy(options?: ProxyOptions): Middleware {
  const forward = createProxy(options);
  return async (request, response, next) => {
    const forwarding = forward(visitOf(request), () => readText(request));
    if (!forwarding) return next();
    const answer = await forwarding;
    response.writeHead(answer.status, Object.fromEntries(answer.headers)).end(await answer.text());
  };
}

export function keepClickId(options?: ClickCookieOptions): Middleware {
  return (request, response, next) => {
    const cookie = clickCookie(visitOf(request), options);
    if (cookie) response.appendHeader("set-cookie", cookie);
    next();
  };
}
