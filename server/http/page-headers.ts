import type { IncomingMessage } from "node:http";
import { settings } from "@/lib/platform/config/settings";
import { randomSecret } from "@/lib/platform/crypto/secrets";
import { PAGE_PATH_HEADER } from "@/lib/platform/http/origin-headers";
import type { Exchange } from "./exchange";

/** In development, React uses eval to show the server's stack traces in the browser. */
const DEVELOPMENT_SCRIPTS = process.env.NODE_ENV === "development" ? " 'unsafe-eval'" : "";

/** Shared dashboards are the only pages meant to be shown inside another site. */
function isEmbeddable(path: string): boolean {
  return path.startsWith("/share/");
}

/**
 * Forms and sign-in compare a request's origin with its host. A proxy may drop the host's port or put its upstream's name
 * there, so BASE_URL says what the host really was.
 */
function restorePublicHost({ headers }: IncomingMessage): void {
  const { origin, host, hostname } = new URL(settings().BASE_URL);
  if (headers.origin !== origin && headers.host !== hostname) return;
  headers.host = host;
  headers["x-forwarded-host"] = host;
}

export function setPageHeaders({ request, response, path }: Exchange): void {
  restorePublicHost(request);
  const policy = [
    "default-src 'self'",
    `script-src 'nonce-${randomSecret(16)}' 'strict-dynamic'${DEVELOPMENT_SCRIPTS}`,
    // Charts and popovers position themselves with style attributes.
    "style-src 'self' 'unsafe-inline'",
    "img-src 'self' data:",
    "object-src 'none'",
    "base-uri 'none'",
    `frame-ancestors ${isEmbeddable(path) ? "*" : "'none'"}`,
  ].join("; ");
  request.headers[PAGE_PATH_HEADER] = request.url;
  // Next.js takes the nonce for its own scripts from the request.
  request.headers["content-security-policy"] = policy;
  response.setHeader("content-security-policy", policy);
  response.setHeader("x-content-type-options", "nosniff");
  response.setHeader("referrer-policy", "same-origin");
  if (settings().BASE_URL.startsWith("https:")) response.setHeader("strict-transport-security", "max-age=31536000");
}
