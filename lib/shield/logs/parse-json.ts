import type { LoggedRequest } from "./logged-request";

type Fields = Record<string, unknown>;

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

/** Caddy logs a header as a list. */
function text(value: unknown): string | undefined {
  const joined = Array.isArray(value) ? value.filter((item) => typeof item === "string").join(",") : value;
  return typeof joined === "string" && joined !== "" && joined !== "-" && joined !== "REDACTED" ? joined : undefined;
}

/** Text, or a number of seconds, milliseconds, microseconds or nanoseconds, told apart by size. */
function timeOf(value: unknown): number {
  if (typeof value === "string" && !/^[\d.]+$/.test(value))
    return Date.parse(value.replace(/^(\d{4}\/\d\d\/\d\d [\d:.]+)$/, "$1Z"));
  let time = typeof value === "string" || typeof value === "number" ? Number(value) * 1000 : Number.NaN;
  while (time > 1e14 && time < 1e24) time /= 1000;
  return Math.round(time);
}

function statusOf(value: unknown): number {
  return (typeof value === "number" || typeof value === "string") && Number.isInteger(Number(value))
    ? Number(value)
    : 0;
}

function chain(...hops: (string | undefined)[]): string {
  return hops.filter(Boolean).join(",");
}

function labelsIn(header: (name: string) => string | undefined): Partial<LoggedRequest> {
  return {
    userAgent: header("User-Agent"),
    referer: header("Referer"),
    fetchSite: header("Sec-Fetch-Site"),
    fetchDest: header("Sec-Fetch-Dest"),
  };
}

function fromTraefik(line: Fields): Partial<LoggedRequest> {
  const header = (name: string): string | undefined => text(line[`request_${name}`]);
  const [host, peer] = [text(line.ClientHost), text(line.ClientAddr)];
  // ClientHost is the whole of X-Forwarded-For when Traefik trusted the peer, and the peer itself when it did not.
  const isPeer = host && (peer?.startsWith(`${host}:`) || peer?.startsWith(`[${host}]`));
  return {
    time: timeOf(line.StartUTC ?? line.StartLocal ?? line.time),
    hops: chain(isPeer ? header("Cf-Connecting-Ip") : host, peer),
    method: text(line.RequestMethod),
    target: text(line.RequestPath),
    status: statusOf(line.DownstreamStatus),
    ...labelsIn(header),
  };
}

function fromCaddy(line: Fields): Partial<LoggedRequest> {
  const request = fieldsOf(line.request);
  const header = (name: string): string | undefined => text(fieldsOf(request.headers)[name]);
  return {
    time: timeOf(line.ts),
    // Not client_ip, which Caddy takes from the left of the header, where the client writes.
    hops: chain(
      header("X-Forwarded-For") ?? header("Cf-Connecting-Ip"),
      text(request.remote_ip ?? request.remote_addr),
    ),
    method: text(request.method),
    target: text(request.uri),
    status: statusOf(line.status),
    ...labelsIn(header),
  };
}

function fromLogpush(line: Fields): Partial<LoggedRequest> {
  const wasStopped = /^(block|challenge|jschallenge|managedChallenge|connectionClose)$/i.test(
    text(line.SecurityAction) ?? "",
  );
  const status = statusOf(line.EdgeResponseStatus);
  return {
    time: timeOf(line.EdgeStartTimestamp ?? line.EdgeEndTimestamp),
    hops: text(line.ClientIP),
    method: text(line.ClientRequestMethod) ?? "GET",
    target: text(line.ClientRequestURI ?? line.ClientRequestPath),
    status,
    ...labelsIn((name) => text(fieldsOf(line.RequestHeaders)[name.toLowerCase()])),
    userAgent: text(line.ClientRequestUserAgent),
    referer: text(line.ClientRequestReferer),
    // Counting the refusals of our own rule would renew a ban for ever.
    isExcused:
      wasStopped ||
      (status === 403 && line.OriginResponseStatus === 0) ||
      (text(line.ClientRequestSource) ?? "eyeball") !== "eyeball",
  };
}

/** What the SDK's middleware reports. */
function fromReport(line: Fields): Partial<LoggedRequest> {
  return {
    time: timeOf(line.time),
    hops: text(line.address),
    method: text(line.method) ?? "GET",
    target: text(line.path),
    status: statusOf(line.status),
    userAgent: text(line.user_agent),
    referer: text(line.referer),
    fetchSite: text(line.fetch_site),
    fetchDest: text(line.fetch_dest),
  };
}

function readerFor(line: Fields): (line: Fields) => Partial<LoggedRequest> {
  if ("ClientIP" in line) return fromLogpush;
  if ("RequestPath" in line) return fromTraefik;
  return (text(line.logger) ?? "http.log.access").startsWith("http.log.access") && "request" in line
    ? fromCaddy
    : fromReport;
}

/** One line of Traefik's or Caddy's JSON log, of Cloudflare Logpush, or of the SDK's reports. */
export function parseJsonLine(source: string): LoggedRequest | null {
  let line: Fields;
  try {
    line = fieldsOf(JSON.parse(source));
  } catch {
    return null;
  }
  const request = readerFor(line)(line);
  return request.hops && request.target && request.method ? (request as LoggedRequest) : null;
}
