import type { IncomingMessage } from "node:http";
import { isbot } from "isbot";
import { isBannedByOrganization } from "@/lib/ban-list/cross-tenant/find-bans";
import { splitUrl } from "@/lib/ingest/enrich/page-url";
import { describeAgent } from "@/lib/ingest/enrich/user-agent";
import { type Sender, senderOf } from "@/lib/ingest/sender";
import { mintClickId } from "@/lib/links/click-id";
import { decideRedirect, type RequestFacts } from "@/lib/links/decide-redirect";
import { hasPassCookie, isLinkPassword, passCookieOf } from "@/lib/links/link-password";
import type { StoredLink } from "@/lib/links/link-schema";
import { recordClick } from "@/lib/links/record-click";
import { extension } from "@/lib/platform/config/extension";
import { isAppError } from "@/lib/platform/errors";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { counters } from "@/lib/platform/monitoring/counters";
import { subscriberOf } from "@/lib/platform/network/address";
import { memoize } from "@/lib/platform/process/memoize";
import { type Exchange, headerOf, readText } from "../exchange";
import { sendLinkPage } from "./link-pages";
import { cookiesFromHook, serializeCookie } from "./redirect-hook";

/** A redirect waits this long for its click to reach the disk, and then goes ahead regardless. */
const CLICK_WAIT_MS = 500;
const PASS_LIFETIME_SECONDS = 7 * 86_400;
const DEVICES: Record<string, RequestFacts["device"]> = { iOS: "ios", iPadOS: "ios", Android: "android" };

// Stricter than for events, where an HTTP library is a server reporting a real visit.
const isAutomated = memoize((userAgent) => !userAgent || isbot(userAgent));

function isPerson({ method, headers }: IncomingMessage, { userAgent }: Sender): boolean {
  const purpose = headers["sec-purpose"] ?? headers.purpose ?? headers["x-purpose"] ?? headers["x-moz"];
  return method !== "HEAD" && !purpose && !isAutomated(userAgent);
}

function countClick(
  request: IncomingMessage,
  link: StoredLink,
  sender: Sender,
  { now, query, country }: RequestFacts,
  clickId: string,
): Promise<unknown> {
  const { device, browser, os } = describeAgent(sender.userAgent);
  const referrer = request.headers.referer && splitUrl(request.headers.referer).host.slice(0, 253);
  const trigger = /(^|&)qr=1(&|$)/.test(query) ? "qr" : "link";
  const who = { address: sender.reportedText, userAgent: sender.userAgent };
  const recording = recordClick(link, now, who, { click_id: clickId, trigger, referrer, country, device, browser, os });
  return waitAtMost(
    CLICK_WAIT_MS,
    recording.catch(() => counters().clicks_lost++),
  );
}

async function redirect({ request, response, client }: Exchange, link: StoredLink, isUnlocked: boolean): Promise<void> {
  const sender = senderOf(client, (name) => headerOf(request, name));
  const now = Date.now();
  const isBanned = await isBannedByOrganization(link.organizationId, [sender.reportedAddress, sender.verifiedAddress]);
  const clickId = isPerson(request, sender) && !isBanned ? mintClickId(link.id, now) : undefined;
  const query = /\?(.*)/.exec(request.url ?? "")?.[1] ?? "";
  const facts = {
    now,
    query,
    clickId,
    isUnlocked,
    country: sender.location.country,
    device: DEVICES[describeAgent(sender.userAgent).os ?? ""],
  };
  const decision = decideRedirect(link, facts);
  if (decision.kind === "gone" || decision.kind === "locked") return sendLinkPage(response, decision.kind);

  if (decision.kind === "destination") {
    const { onRedirect } = await extension();
    if (onRedirect) response.appendHeader("set-cookie", await cookiesFromHook(onRedirect, link, clickId, decision.url));
    if (clickId) await countClick(request, link, sender, facts, clickId);
  }
  response
    .writeHead(302, {
      location: decision.url,
      "cache-control": "private, no-store",
      "x-robots-tag": "noindex",
      "content-length": 0,
    })
    .end();
}

async function tryPassword(exchange: Exchange, link: StoredLink): Promise<void> {
  const { request, response, client } = exchange;
  const guess = new URLSearchParams(await readText(request, 4096)).get("password") ?? "";
  try {
    if (!(await isLinkPassword(link, guess, subscriberOf(client.address))))
      return sendLinkPage(response, "wrongPassword");
  } catch (error) {
    if (!isAppError(error, "rate_limited")) throw error;
    return sendLinkPage(response.setHeader("retry-after", String(error.retryAfterSeconds)), "throttled");
  }
  response.setHeader("set-cookie", serializeCookie({ ...passCookieOf(link), maxAgeSeconds: PASS_LIFETIME_SECONDS }));
  return redirect(exchange, link, true);
}

export async function serveLink(exchange: Exchange, link: StoredLink): Promise<void> {
  const { method, headers } = exchange.request;
  if (method === "GET" || method === "HEAD")
    return redirect(exchange, link, link.passwordHash !== null && hasPassCookie(link, headers.cookie));
  if (method === "POST" && link.passwordHash) return tryPassword(exchange, link);
  exchange.response.writeHead(405, { allow: "GET, HEAD" }).end();
}
