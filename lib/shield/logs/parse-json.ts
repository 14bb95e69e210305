import { chain, given, statusOf, timeOf } from "./fields";
import type { LoggedRequest } from "./logged-request";
import { fieldsBy, type Layout, layoutOf, requestFrom } from "./named-fields";

export type Fields = Record<string, unknown>;

type Reading = Partial<LoggedRequest> | null;

/** What a Logpush job must send for every safeguard to work. */
export const LOGPUSH_FIELDS: string[] = `ClientIP ClientRequestHost ClientRequestMethod ClientRequestURI
  ClientRequestUserAgent ClientRequestReferer ClientRequestSource EdgeResponseStatus EdgeStartTimestamp OriginResponseStatus
  SecurityAction`.split(/\s+/);

function fieldsOf(value: unknown): Fields {
  return typeof value === "object" && value !== null ? (value as Fields) : {};
}

/** Caddy and Vercel log a header as a list. */
function text(value: unknown): string | undefined {
  const joined = Array.isArray(value) ? value.filter((item) => typeof item === "string").join(",") : value;
  return typeof joined === "string" && joined !== "REDACTED" ? given(joined) : undefined;
}

function labelsIn(header: (name: string) => string | undefined): Partial<LoggedRequest> {
  return {
    userAgent: header("User-Agent"),
    referer: header("Referer"),
    fetchSite: header("Sec-Fetch-Site"),
    fetchDest: header("Sec-Fetch-Dest"),
    connectingIpv6: header("Cf-Connecting-Ipv6"),
  };
}

function fromTraefik(line: Fields): Reading {
  const header = (name: string): string | undefined => text(line[`request_${name}`]);
  const [host, peer] = [text(line.ClientHost), text(line.ClientAddr)];
  // ClientHost is the whole of X-Forwarded-For when Traefik trusted the peer, and the peer itself when it did not.
  const isPeer = host && (peer?.startsWith(`${host}:`) || peer?.startsWith(`[${host}]`));
  return {
    format: "traefik",
    time: timeOf(line.StartUTC ?? line.StartLocal ?? line.time),
    hops: peer ? chain(isPeer ? header("Cf-Connecting-Ip") : host, peer) : host,
    host: text(line.RequestHost),
    method: text(line.RequestMethod),
    target: text(line.RequestPath),
    status: statusOf(line.DownstreamStatus),
    ...labelsIn(header),
  };
}

function fromCaddy(line: Fields): Reading {
  if (!(text(line.logger) ?? "http.log.access").startsWith("http.log.access")) return null;
  const request = fieldsOf(line.request);
  const header = (name: string): string | undefined => text(fieldsOf(request.headers)[name]);
  // Not client_ip, which Caddy takes from the left of the header, where the client writes.
  const peer = text(request.remote_ip ?? request.remote_addr);
  return {
    format: "caddy",
    time: timeOf(line.ts),
    hops: peer && chain(header("X-Forwarded-For") ?? header("Cf-Connecting-Ip"), peer),
    host: text(request.host),
    method: text(request.method),
    target: text(request.uri),
    status: statusOf(line.status),
    ...labelsIn(header),
  };
}

function fromLogpush(line: Fields): Reading {
  const wasStopped = /^(block|challenge|jschallenge|managedChallenge|connectionClose)$/i.test(
    text(line.SecurityAction) ?? "",
  );
  const status = statusOf(line.EdgeResponseStatus);
  return {
    format: "logpush",
    time: timeOf(line.EdgeStartTimestamp ?? line.EdgeEndTimestamp),
    hops: text(line.ClientIP),
    host: text(line.ClientRequestHost),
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

function fromVercel(line: Fields): Reading {
  const proxy = fieldsOf(line.proxy);
  return {
    format: "vercel",
    time: timeOf(proxy.timestamp ?? line.timestamp),
    hops: text(proxy.clientIp),
    host: text(proxy.host),
    method: text(proxy.method),
    target: text(proxy.path),
    status: statusOf(proxy.statusCode ?? line.statusCode),
    userAgent: text(proxy.userAgent),
    referer: text(proxy.referer),
    // A status of -1 is a page that Vercel renewed by itself.
    isExcused: proxy.statusCode === -1 || ["deny", "challenge"].includes(text(proxy.wafAction) ?? ""),
    requestId: text(line.requestId),
  };
}

/** What the SDK's middleware and the Worker recipe report. */
function fromReport(line: Fields): Reading {
  return {
    format: "report",
    time: timeOf(line.time),
    hops: text(line.address),
    host: text(line.host),
    method: text(line.method) ?? "GET",
    target: text(line.path),
    status: statusOf(line.status),
    userAgent: text(line.user_agent),
    referer: text(line.referer),
    fetchSite: text(line.fetch_site),
    fetchDest: text(line.fetch_dest),
  };
}

let lastKeys: string[] = [];
let lastLayout: Layout = [];

function fromUsualNames(line: Fields): Reading {
  const flat = line.httpRequest ? { ...line, ...fieldsOf(line.httpRequest) } : line;
  const keys = Object.keys(flat);
  // Neighbouring lines mostly share their keys.
  if (keys.length !== lastKeys.length || keys.some((key, index) => key !== lastKeys[index])) {
    [lastKeys, lastLayout] = [keys, layoutOf(keys)];
  }
  const values = Object.values(flat);
  const fields = fieldsBy(lastLayout, (position) => {
    const value = values[position];
    return typeof value === "number" ? String(value) : text(value);
  });
  // The ingress manual's example leaves remote_addr empty without the PROXY protocol, and adds the peer to this list.
  if ("peer" in fields && !fields.peer && "x_forwarded_for" in flat && "vhost" in flat) {
    return requestFrom("json", { ...fields, peer: fields.forwardedFor, forwardedFor: undefined });
  }
  return requestFrom("json", fields);
}

export function isLogpush(line: Fields): boolean {
  return "ClientIP" in line || "EdgeStartTimestamp" in line || "RayID" in line;
}

function readerFor(line: Fields): (line: Fields) => Reading {
  if (isLogpush(line)) return fromLogpush;
  if ("RequestPath" in line) return fromTraefik;
  if (typeof line.request === "object") return fromCaddy;
  if (typeof line.proxy === "object") return fromVercel;
  return "address" in line ? fromReport : fromUsualNames;
}

export function parseObject(source: string): Fields | null {
  // Without escape=json, nginx writes odd bytes in a way that JSON does not have.
  const repaired = source.includes("\\x") ? source.replace(/\\(?:x(?=\w\w)|(.))/g, keepOrPercent) : source;
  try {
    return fieldsOf(JSON.parse(repaired));
  } catch {
    return null;
  }
}

function keepOrPercent(escaped: string, other: string | undefined): string {
  return other === undefined ? "%" : escaped;
}

export function requestInObject(line: Fields): LoggedRequest | null {
  const request = readerFor(line)(line);
  return request?.hops && request.target && request.method !== undefined ? (request as LoggedRequest) : null;
}
