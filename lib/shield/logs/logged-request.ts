export const FORMAT_LABELS = {
  combined: "Common or combined",
  vhost_combined: "Combined, after a host name",
  combined_with_host: "Combined, with a host name after the address",
  nginx_proxy_manager: "Nginx Proxy Manager",
  haproxy: "HAProxy",
  envoy: "Envoy",
  istio: "Istio",
  aws_alb: "AWS load balancer",
  w3c: "W3C (IIS, CloudFront)",
  json: "JSON (nginx, ingress, Envoy)",
  traefik: "Traefik JSON",
  caddy: "Caddy JSON",
  logpush: "Cloudflare Logpush",
  vercel: "Vercel drain",
  report: "Gatehouse's own JSON",
  custom: "The site's own format",
} as const;

export type Format = keyof typeof FORMAT_LABELS;

/** The formats whose lines may be read differently once more of the log is known. */
export const COMBINED_FORMATS: ReadonlySet<Format> = new Set(["combined", "vhost_combined", "combined_with_host"]);

/** One request, whatever format it was logged in. */
export interface LoggedRequest {
  format: Format;
  /** Milliseconds since 1970. */
  time: number;
  /** The addresses that it passed through, as in X-Forwarded-For, with the logging server's own peer last. */
  hops: string;
  /** CF-Connecting-IPv6, which holds the real address when Cloudflare has made up an IPv4 one. */
  connectingIpv6?: string;
  /** The host that was asked for, if the format tells. */
  host?: string;
  /** Empty when the request was not HTTP at all. */
  method: string;
  /** Path and query, as sent. */
  target: string;
  status: number;
  userAgent?: string;
  referer?: string;
  /** The browser's own labels: Sec-Fetch-Site and Sec-Fetch-Dest. */
  fetchSite?: string;
  fetchDest?: string;
  /** Answered by a ban or another rule at the edge, or not made by a visitor. It is no evidence. */
  isExcused?: boolean;
  /** For a format that logs one request several times. */
  requestId?: string;
  /** Fields whose meaning the line does not tell. */
  unread?: string;
  /** In the combined formats, the quoted field after the user agent. */
  afterAgent?: string;
  /** The line could also be in another format, so it shows nothing about the log's other lines. */
  isAssumed?: boolean;
}
