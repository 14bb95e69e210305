import {
  chain,
  given,
  ISO_TIME,
  LOCAL_TIME,
  QUOTED,
  splitProxiedRequest,
  splitRequest,
  statusOf,
  timeOf,
  unescaped,
} from "./fields";
import type { LoggedRequest } from "./logged-request";

// The default text formats of proxies and load balancers. Each is anchored at both ends or has the address before anything
// that a client writes.

const PROXY_MANAGER = new RegExp(
  String.raw`^\[(${LOCAL_TIME})\] (?:\S+ [\d, :-]+ )?(\d{3}) - (\S+) https? (\S+) ${QUOTED} \[Client ([^\s\]]+)\] ` +
    String.raw`\[Length \d+\] \[Gzip [^\]]*\](?: \[Sent-to [^"]*\])? ${QUOTED} ${QUOTED}$`,
);

export function parseProxyManager(line: string): LoggedRequest | null {
  const [, stamp, status, method, host, target = "", peer, userAgent, referer] = PROXY_MANAGER.exec(line) ?? [];
  if (!peer) return null;
  return {
    format: "nginx_proxy_manager",
    time: timeOf(stamp),
    hops: chain(undefined, peer),
    host,
    method: given(method) ?? "",
    target: unescaped(target),
    status: statusOf(status),
    userAgent: given(userAgent),
    referer: given(referer),
  };
}

// The port is cut off here, because these two write it after an IPv6 address without brackets.
const HAPROXY =
  /^(\S+):\d+ \[(\d\d\/\w{3}\/\d{4}:[\d:.]+)\] \S+ \S+ [\d/+-]+ (-?\d+) \+?\d+ \S+ \S+ \S{4} [\d/+]+ \d+\/\d+ ((?:\{[^}]*\} ){0,2})"([^"]*)(?:"|$)/;
const LOAD_BALANCER = new RegExp(
  String.raw`^(?:(?:https?|h2|grpcs|wss?) )?(${ISO_TIME}) \S+ (\S+):\d+ \S+ (?:-?[\d.]+ ){3}(\d+|-) (\d+|-) \d+ \d+ ${QUOTED} ${QUOTED}`,
);

/** HAProxy writes its machine's time without a zone. `zone` is that of the syslog line around it, if it has one. */
export function parseHaproxy(line: string, zone: string = "+0000"): LoggedRequest | null {
  const [, peer, stamp, status, captured, request = ""] = HAPROXY.exec(line) ?? [];
  if (!peer) return null;
  return {
    format: "haproxy",
    time: timeOf(`${stamp} ${zone}`),
    hops: peer,
    ...splitProxiedRequest(request.replace(/#([\dA-F]{2})/g, "%$1")),
    status: statusOf(status),
    unread: given(captured),
  };
}

export function parseLoadBalancer(line: string): LoggedRequest | null {
  const [, stamp, peer, status, targetStatus, request = "", userAgent] = LOAD_BALANCER.exec(line) ?? [];
  if (!peer) return null;
  return {
    format: "aws_alb",
    time: timeOf(stamp),
    hops: peer,
    ...splitProxiedRequest(request),
    status: statusOf(status),
    userAgent: given(userAgent),
    // Refused by the balancer's own firewall, which may be enforcing our ban.
    isExcused: status === "403" && targetStatus === "-",
  };
}

// Envoy escapes nothing, so a line with a quote too many is not read.
const ENVOY_START = String.raw`^\[(${ISO_TIME})\] "([^"]*)" (\d+) \S+`;
const ENVOY_HEADERS = String.raw`\d+ \d+ \S+ \S+ "([^"]*)" "([^"]*)" "[^"]*" "([^"]*)" "[^"]*"`;
const ENVOY = new RegExp(`${ENVOY_START} ${ENVOY_HEADERS}$`);
const ISTIO = new RegExp(String.raw`${ENVOY_START} \S+ \S+ "[^"]*" ${ENVOY_HEADERS} \S+ \S+ \S+ (\S+) [^"]*$`);

/** Envoy's own format names no peer, only X-Forwarded-For. Istio's names both. */
export function parseEnvoy(line: string): LoggedRequest | null {
  const [, stamp, request, status, forwarded = "", userAgent, host, peer] = ENVOY.exec(line) ?? ISTIO.exec(line) ?? [];
  if (!request) return null;
  return {
    format: peer ? "istio" : "envoy",
    time: timeOf(stamp),
    hops: peer ? chain(given(forwarded), peer) : forwarded,
    host: given(host),
    ...splitRequest(request),
    status: statusOf(status),
    userAgent: given(userAgent),
  };
}
