/** A request, as far as the SDK needs it. A Fetch API Request is one. */
export interface Visit {
  url: string;
  method?: string;
  headers: { get(name: string): string | null };
  /** The socket's peer, where the framework gives it. */
  peer?: string;
}

/** The addresses that a request passed through, nearest last. */
export function hopsOf({ headers, peer }: Visit): string[] {
  const forwarded = headers.get("x-forwarded-for") ?? headers.get("cf-connecting-ip") ?? headers.get("x-real-ip") ?? "";
  return [...forwarded.split(",").slice(-20), peer ?? ""].map((hop) => hop.trim()).filter(Boolean);
}

/** The headers that make Gatehouse count the visitor, and not the server that speaks for them. */
export function visitorHeaders(visit: Visit): Record<string, string> {
  const [address] = hopsOf(visit);
  return { "user-agent": visit.headers.get("user-agent") ?? "", ...(address && { "x-plausible-ip": address }) };
}

export function cookieOf({ headers }: Visit, name: string): string | undefined {
  return new RegExp(`(?:^|;\\s*)${name}=([\\w-]+)`).exec(headers.get("cookie") ?? "")?.[1];
}

/** The URL as the visitor saw it. Behind a proxy, a framework's own says localhost. */
export function publicUrlOf({ url, headers }: Visit): URL {
  const parsed = new URL(url);
  const host = (headers.get("x-forwarded-host") ?? headers.get("host"))?.split(",")[0];
  if (host) Object.assign(parsed, { port: "", host });
  return parsed;
}
