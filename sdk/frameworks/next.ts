import { type NextFetchEvent, type NextRequest, NextResponse } from "next/server";
import { warn } from "../server/batcher";
import type { Client } from "../server/client";
import { type ClickCookieOptions, clickCookie, createProxy, type ProxyOptions } from "../server/first-party";
import { isPageview, type PageviewOptions } from "../server/pageviews";
import { createShield, looksLikeProbe, type ShieldOptions } from "../server/shield";
import { requestAmong } from "../server/track-calls";
import type { Visit } from "../server/visit";
import { REFUSAL_HEADER, watching } from "./watching";

type Answer = Response | undefined | null;

/** One part of a Next.js middleware. Returning nothing passes the request on; `cookies` are set on whatever answers it. */
export type Step = (request: NextRequest, event: NextFetchEvent, cookies: string[]) => Answer | Promise<Answer>;

/** Runs steps in order until one answers. An app's own middleware can be the last of them. */
export function chain(...steps: Step[]): (request: NextRequest, event: NextFetchEvent) => Promise<Response> {
  return async (request, event) => {
    const cookies: string[] = [];
    let response: Answer;
    for (const step of steps) response ??= await step(request, event, cookies);
    response ??= NextResponse.next();
    if (cookies.length === 0) return response;
    // A copy, because a redirect's headers cannot be changed.
    const withCookies = new Response(response.body, response);
    for (const cookie of cookies) withCookies.headers.append("set-cookie", cookie);
    return withCookies;
  };
}

/** Refuses banned addresses. It also reports plain probes, unless `watchResponses` reports every answer. */
export function shield(options?: ShieldOptions): Step {
  const guard = createShield(options);
  return (request, event) => {
    const isBanned = guard.isBanned(request);
    if (!isBanned && !watching.gatehouseWatchesResponses && looksLikeProbe(request)) guard.report(request, 404);
    event.waitUntil(guard.settled());
    return isBanned ? new Response("Forbidden", { status: 403, headers: { [REFUSAL_HEADER]: "1" } }) : undefined;
  };
}

export function firstPartyProxy(options?: ProxyOptions): Step {
  const forward = createProxy(options);
  return (request) => forward(request, () => request.text());
}

export function keepClickId(options?: ClickCookieOptions): Step {
  return (request, _, cookies) => {
    const cookie = clickCookie(request, options);
    if (cookie) cookies.push(cookie);
    return undefined;
  };
}

/** Counts full page loads. Use it instead of the browser's tracker, not beside it. */
export function pageviews(client: Client, options: PageviewOptions = {}): Step {
  return (request, event) => {
    if (isPageview(request, options))
      event.waitUntil(client.track("pageview", { request }).then(client.flush).catch(warn));
    return undefined;
  };
}

/** For `createCallTracker` and `client.sale`: the request that a server action or route handler is serving. */
export async function currentRequest(args: unknown[] = []): Promise<Visit> {
  const headers = await (await import("next/headers")).headers();
  return requestAmong(args) ?? { headers, url: headers.get("referer") ?? "https://localhost/" };
}
