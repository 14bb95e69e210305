import type { IncomingMessage, ServerResponse } from "node:http";
import { REQUEST_ID_HEADER } from "@/lib/platform/http/origin-headers";
import { log } from "@/lib/platform/monitoring/log";

/** A path's segment that could be a token, an email address or an IP address. */
const PRIVATE_SEGMENT = /[\w-]{20,}|[@:%]|^[\d.]{7,}$/;

/** Without the query, which may hold anything. */
export function loggablePath(target: string): string {
  const [path = ""] = target.split("?", 1);
  const segments = path.split("/").map((segment) => (PRIVATE_SEGMENT.test(segment) ? "*" : segment));
  return segments.join("/").slice(0, 200);
}

/** Logs no address, user agent or referrer, so the log says nothing about who asked. */
export function logWhenAnswered({ method, url = "" }: IncomingMessage, response: ServerResponse): void {
  const startedAt = performance.now();
  response.once("close", () => {
    const status = response.headersSent ? response.statusCode : null;
    const ms = Math.round(performance.now() - startedAt);
    log().info(
      { method, path: loggablePath(url), status, ms, requestId: response.getHeader(REQUEST_ID_HEADER) },
      "request",
    );
  });
}
