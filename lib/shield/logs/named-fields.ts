import { hopsIn } from "@/lib/platform/network/resolve-client";
import { chain, splitRequest, statusOf, timeOf } from "./fields";
import type { Format, LoggedRequest } from "./logged-request";

// JSON keys, W3C columns and the variables of a site's own format all name their fields. This is what the names mean.

/** Each meaning's names, in lower case and without punctuation. Where a line has several, the first listed wins. */
const NAMES = {
  peer: "remoteaddr remoteip remoteaddress downstreamremoteaddress cip clientip clientaddr ip",
  forwardedFor: "httpxforwardedfor xforwardedfor xforwardfor proxyaddxforwardedfor csxforwardedfor forwardedfor xff",
  forwarded: "httpforwarded",
  connectingIp: "httpcfconnectingip cfconnectingip cscfconnectingip",
  connectingIpv6: "httpcfconnectingipv6 cfconnectingipv6",
  realIp: "httpxrealip xrealip",
  time: "timeiso8601 timelocal timestamp starttime time ts msec",
  date: "date",
  host: "xhostheader host httphost vhost authority requesthost cshost servername",
  request: "request requestline",
  method: "requestmethod method csmethod httpmethod",
  target: "requesturi xenvoyoriginpath requesturl",
  path: "csuristem path uri requestpath url documenturi",
  query: "args querystring requestquery csuriquery query",
  status: "status responsecode statuscode scstatus responsestatus",
  userAgent: "httpuseragent useragent csuseragent agent",
  referer: "httpreferer httpreferrer referer referrer csreferer csreferrer",
  fetchSite: "httpsecfetchsite secfetchsite fetchsite",
  fetchDest: "httpsecfetchdest secfetchdest fetchdest",
};

export type Meaning = keyof typeof NAMES;
export type NamedFields = Partial<Record<Meaning, string>>;

const MEANINGS = new Map(
  Object.entries(NAMES).flatMap(([meaning, names]) =>
    names.split(" ").map((name, rank) => [name, { meaning: meaning as Meaning, rank }] as const),
  ),
);

/** Which of a line's fields, by position, holds each meaning. */
export type Layout = [meaning: Meaning, position: number][];

export function layoutOf(names: string[]): Layout {
  const known = names.flatMap((name, position) => {
    const found = MEANINGS.get(name.toLowerCase().replace(/[^a-z\d]/g, ""));
    return found ? [{ ...found, position }] : [];
  });
  return known.sort((a, b) => a.rank - b.rank).map(({ meaning, position }) => [meaning, position]);
}

export function fieldsBy(layout: Layout, valueAt: (position: number) => string | undefined): NamedFields {
  const fields: NamedFields = {};
  for (const [meaning, position] of layout) fields[meaning] ??= valueAt(position);
  return fields;
}

/** A proxy passes on the headers that it does not set, so only the likeliest one that the log has is believed. */
function forwardedIn(fields: NamedFields): string | undefined {
  if ("forwardedFor" in fields) return fields.forwardedFor;
  if ("forwarded" in fields) return hopsIn("forwarded", fields.forwarded).join();
  return "connectingIp" in fields ? fields.connectingIp : fields.realIp;
}

function askedIn({ request, method, target, path, query }: NamedFields): Pick<LoggedRequest, "method" | "target"> {
  if (request) return splitRequest(request);
  const joined = path && query && !path.includes("?") ? `${path}?${query.replace(/^\?/, "")}` : path;
  const asked = target ?? joined;
  return asked ? { method: method ?? "GET", target: asked } : { method: "", target: "-" };
}

/** Null without the peer, a status and what was asked for. */
export function requestFrom(format: Format, fields: NamedFields): LoggedRequest | null {
  const { peer, date, time, status } = fields;
  const namesTarget = "request" in fields || "target" in fields || "path" in fields;
  if (!peer || !status || !namesTarget) return null;
  const { method, target } = askedIn(fields);
  return {
    format,
    time: timeOf(date && time && /^\d\d:/.test(time) ? `${date}T${time}` : (time ?? date)),
    hops: chain(forwardedIn(fields), peer),
    connectingIpv6: fields.connectingIpv6,
    host: fields.host,
    method,
    target,
    status: statusOf(status),
    userAgent: fields.userAgent,
    referer: fields.referer,
    fetchSite: fields.fetchSite,
    fetchDest: fields.fetchDest,
  };
}
