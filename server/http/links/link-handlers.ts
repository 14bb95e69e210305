import { isIP } from "node:net";
import { findLinkDomain, findServedLink } from "@/lib/links/cross-tenant/find-served-link";
import { keyInPath } from "@/lib/links/link-key";
import { drawQrCode, qrOptions, qrResponse } from "@/lib/links/qr-code";
import { appHostname, LINK_PATH, shortUrlOf } from "@/lib/links/short-url";
import { parseOrRefuse } from "@/lib/platform/errors";
import { type Exchange, type Handler, headerOf, queryOf, sendJson } from "../exchange";
import { sendFetchResponse } from "../fetch-bridge";
import { sendLinkPage } from "./link-pages";
import { serveLink } from "./serve-link";

const HOSTNAME = /^[a-z0-9.-]{1,253}$/;

export async function answerLinkPath(exchange: Exchange, domain: string, path: string): Promise<void> {
  const wantsQr = /.\/qr$/.test(path);
  const key = keyInPath(wantsQr ? path.slice(0, -"/qr".length) : path);
  const link = key && (await findServedLink(domain, key));
  if (!link) return sendLinkPage(exchange.response, "missing");
  if (!wantsQr) return serveLink(exchange, link);
  const image = await drawQrCode(shortUrlOf(link), parseOrRefuse(qrOptions, Object.fromEntries(queryOf(exchange))));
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
  const isServed =
    hostname === appHostname() || Boolean(HOSTNAME.test(hostname) && (await findLinkDomain(hostname))?.provenHostname);
  sendJson(exchange.response, isServed ? 200 : 404, { served: isServed });
}

/** What a proxy such as Caddy asks before it gets a certificate for a host name. */
export const certificateHandler: Handler = (exchange) =>
  exchange.path === "/api/domains/check" ? answerCertificateQuestion(exchange) : undefined;
