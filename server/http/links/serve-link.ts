import type { IncomingMessage } from "node:http";
import { isBannedByOrganization } from "@/lib/ban-list/cross-tenant/find-bans";
import { splitUrl } from "@/lib/ingest/enrich/page-url";
import { describeAgent, isBrowser } from "@/lib/ingest/enrich/user-agent";
import { type Sender, senderOf } from "@/lib/ingest/sender";
import { mintClickId } from "@/lib/links/click-id";
import { decideRedirect, type RequestFacts } from "@/lib/links/decide-redirect";
import { hasPassCookie, isLinkPassword, passCookieOf } from "@/lib/links/link-password";
import type { StoredLink } from "@/lib/links/link-schema";
import { recordClick } from "@/lib/links/record-click";
import { chooseVariant, variantCookieOf } from "@/lib/links/variants";
import { extension } from "@/lib/platform/config/extension";
import { isAppError } from "@/lib/platform/errors";
import { waitAtMost } from "@/lib/platform/limits/wait-at-most";
import { counters } from "@/lib/platform/monitoring/counters";
import { subscriberOf } from "@/lib/platform/network/address";
import { type Exchange, headerOf, readText } from "../exchange";
import { sendLinkPage, sendPreviewPage } from "./link-pages";
import { cookiesFromHook, serializeCookie } from "./redirect-hook";
import { sendRedirect } from "./send-redirect";

/** A redirect waits this long for its click to reach the disk, and then goes ahead regardless. */
const CLICK_WAIT_MS = 500;
const PASS_LIFETIME_SECONDS = 7 * 86_400;
const DEVICES: Record<string, RequestFacts["device"]> = { iOS: "ios", iPadOS: "ios", Android: "android" };

const VARIANT_LIFETIME_SECONDS = 90 * 86_400;
/** Those that draw a card for a shared link. Search engines are not among them, and follow the redirect. */
const PREVIEW_BOT =
  /facebookexternalhit|facebot|twitterbot|linkedinbot|slackbot|slack-imgproxy|discordbot|telegrambot|whatsapp|pinterest|redditbot|skypeuripreview|microsoftpreview|mastodon|pleroma|misskey|bluesky|cardyb|snap url preview|viber|vkshare|kakaotalk-scrap|line-poker|embedly|iframely|mattermost|synapse|google-pagerenderer/i;

function wantsPreview({ ogTitle, ogDescription, ogImage }: StoredLink, { userAgent }: Sender): boolean {
  return Boolean(ogTitle || ogDescription || ogImage) && !isBrowser(userAgent) && PREVIEW_BOT.test(userAgent);
}

function isPerson({ method, headers }: IncomingMessage, { userAgent }: Sender): boolean {
  const purpose = headers["sec-purpose"] ?? headers.purpose ?? headers["x-purpose"] ?? headers["x-moz"];
  return method !== "HEAD" && !purpose && isBrowser(userAgent);
}

function countClick(
  request: IncomingMessage,
  link: StoredLink,
  sender: Sender,
  { now, query, country }: RequestFacts,
  clickId: string,
  variant: string | undefined,
): Promise<unknown> {
  const { device, browser, os } = describeAgent(sender.userAgent);
  const referrer = request.headers.referer && splitUrl(request.headers.referer).host.slice(0, 253);
  const trigger = /(^|&)qr=1(&|$)/.test(query) ? "qr" : "link";
  const who = { address: sender.reportedText, userAgent: sender.userAgent };
  const recording = recordClick(link, now, who, {
    click_id: clickId,
    trigger,
    referrer,
    country,
    device,
    browser,
    os,
    variant,
  });
  return waitAtMost(
    CLICK_WAIT_MS,
    recording.catch(() => counters().clicks_lost++),
  );
}

async function redirect(exchange: Exchange, link: StoredLink, isUnlocked: boolean): Promise<void> {
  const { request, response, client } = exchange;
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
    variant: chooseVariant(link, request.headers.cookie, Math.random()),
    country: sender.location.country,
    device: DEVICES[describeAgent(sender.userAgent).os ?? ""],
  };
  const decision = decideRedirect(link, facts);
  if (decision.kind === "gone" || decision.kind === "locked") return sendLinkPage(response, decision.kind);

  if (decision.kind === "destination") {
    const { url, variant } = decision;
    if (wantsPreview(link, sender) && !link.passwordHash) return sendPreviewPage(response, link, url);
    const { onRedirect } = await extension();
    if (onRedirect) response.appendHeader("set-cookie", await cookiesFromHook(onRedirect, link, clickId, url));
    if (variant && clickId) {
      const cookie = { ...variantCookieOf(link.id, variant), maxAgeSeconds: VARIANT_LIFETIME_SECONDS };
      response.appendHeader("set-cookie", serializeCookie(cookie));
    }
    if (clickId) await countClick(request, link, sender, facts, clickId, variant?.url);
  }
  sendRedirect(exchange, decision.url);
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
