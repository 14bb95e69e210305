import type { Exchange } from "../exchange";
import { sendForwardingPage } from "./link-pages";

/** nginx answers 502 to more than 4,096 bytes of headers. This leaves room for our short ones. */
const MAX_HEADER_BYTES = 3700;
const PROXY_HEADERS = ["x-forwarded-for", "x-forwarded-host", "x-real-ip", "forwarded", "via"];

function isTooLongForProxy({ request, response, client }: Exchange, url: string): boolean {
  if (url.length + String(response.getHeader("set-cookie") ?? "").length <= MAX_HEADER_BYTES) return false;
  // Unless it is told otherwise, nginx adds no header but speaks HTTP/1.0.
  return client.viaProxy || request.httpVersion === "1.0" || PROXY_HEADERS.some((name) => name in request.headers);
}

export function sendRedirect(exchange: Exchange, url: string): void {
  const { response } = exchange;
  if (isTooLongForProxy(exchange, url)) {
    sendForwardingPage(response, url);
    return;
  }
  response
    .writeHead(302, {
      location: url,
      "cache-control": "private, no-store",
      "x-robots-tag": "noindex",
      "content-length": 0,
    })
    .end();
}
