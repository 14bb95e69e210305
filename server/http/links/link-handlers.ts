import { isIP } from "node:net";
import { findQrStyle } from "@/lib/links/cross-tenant/find-qr-style";
import {
  findDomainFallback,
  findMeantLink,
  findProvenDomain,
  findServedLink,
} from "@/lib/links/cross-tenant/find-served-link";
import { findTakedownReason } from "@/lib/links/cross-tenant/find-takedown";
import { keyInPath } from "@/lib/links/link-key";
import { drawQrCode, qrOptions, qrResponse } from "@/lib/links/qr/qr-code";
import { PLAIN_QR } from "@/lib/links/qr/qr-svg";
import { appHostname, LINK_PATH, shortUrlOf } from "@/lib/links/short-url";
import { settings } from "@/lib/platform/config/settings";
import { parseOrRefuse } from "@/lib/platform/errors";
import { appUrl } from "@/lib/platform/mail/send-mail";
import { type Exchange, type Handler, headerOf, queryOf, sendJson } from "../exchange";
import { sendFetchResponse } from "../fetch-bridge";
import { sendLinkPage } from "./link-pages";
import { sendRedirect } from "./send-redirect";
import { serveLink } from "./serve-link";

const HOSTNAME = /^[a-z0-9.-]{1,253}$/;

export async function isLinkHost(hostname: string): Promise<boolean> {
  return hostname === settings().SHORT_LINK_HOST || (await findProvenDomain(hostname)) !== null;
}

async function answerUnknownKey(exchange: Exchange, domain: string, liveKey: string | null): Promise<void> {
  const fallback = await findDomainFallback(domain);
  if (!fallback?.url) return sendLinkPage(exchange.response, "missing");
  // With its address, so that archiving a link that was taken down does not bring that address back to life.
  const asLink = { ...fallback, url: fallback.url, domain, liveKey, targets: [], variants: [] };
  if (await findTakedownReason(asLink)) return sendLinkPage(exchange.response, "removed");
  if (fallback.isSuspended) return sendLinkPage(exchange.response, "suspended");
  sendRedirect(exchange, fallback.url);
}

/** The host is empty for a path under /l on the dashboard's own. */
export async function answerLinkPath(exchange: Exchange, host: string, path: string): Promise<void> {
  // Whoever looks a suspicious link's host up is led to the form for reporting it.
  if (host === settings().SHORT_LINK_HOST && path === "/") {
    return void exchange.response.writeHead(302, { location: appUrl("/support/report") }).end();
  }
  const domain = host === settings().SHORT_LINK_HOST ? "" : host;
  const wantsQr = /.\/qr$/.test(path);
  const key = keyInPath(wantsQr ? path.slice(0, -"/qr".length) : path);
  const link = (key && (await findServedLink(domain, key))) || (!wantsQr && (await findMeantLink(domain, path)));
  if (!link && domain && !wantsQr) return answerUnknownKey(exchange, domain, key);
  if (!link || (!host && !link.isOnAppHost)) return sendLinkPage(exchange.response, "missing");
  if (await findTakedownReason(link)) return sendLinkPage(exchange.response, "removed");
  if (link.isSuspended) return sendLinkPage(exchange.response, "suspended");
  if (!wantsQr) return serveLink(exchange, link);
  const style = (await findQrStyle(link.organizationId)) ?? PLAIN_QR;
  const image = await drawQrCode(
    shortUrlOf(link),
    style,
    parseOrRefuse(qrOptions, Object.fromEntries(queryOf(exchange))),
  );
  return sendFetchResponse(exchange.response, qrResponse(image, { "cache-control": "public, max-age=86400" }));
}

/** The host that was asked for, if it could be a link domain. Nearly all requests are ruled out here, without a look-up. */
export function foreignHostOf({ request, client }: Exchange): string | undefined {
  const host = (client.viaProxy && headerOf(request, "x-forwarded-host")) || request.headers.host || "";
  const hostname = host.toLowerCase().replace(/\.?(:\d+)?$/, "");
  return hostname.includes(".") && !isIP(hostname) && HOSTNAME.test(hostname) && hostname !== appHostname()
    ? hostname
    : undefined;
}

export const linkHandler: Handler = (exchange) =>
  exchange.path.startsWith(`${LINK_PATH}/`)
    ? answerLinkPath(exchange, "", exchange.path.slice(LINK_PATH.length))
    : undefined;

async function answerCertificateQuestion(exchange: Exchange): Promise<void> {
  const hostname = queryOf(exchange).get("domain")?.toLowerCase() ?? "";
  const isServed = hostname === appHostname() || (HOSTNAME.test(hostname) && (await isLinkHost(hostname)));
  sendJson(exchange.response, isServed ? 200 : 404, { served: isServed });
}

/** What a proxy such as Caddy asks before it gets a certificate for a host name. */
export const certificateHandler: Handler = (exchange) =>
  exchange.path === "/api/domains/check" ? answerCertificateQuestion(exchange) : undefined;
