import type { LoggedRequest } from "./logged-request";

const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
const ADDRESS = String.raw`[\da-fA-F.:[\]]+(?:%\w+)?`;
const VIRTUAL_HOST = String.raw`[\d.-]*[a-zA-Z_][\w.-]*(?::\d+)?|[\d.]+:\d+`;
const TIME = String.raw`\d\d/\w{3}/\d{4}:\d\d:\d\d:\d\d(?:\.\d+)? [+-]\d{4}|\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[+-]\d\d:?\d\d)`;

// Anchored at the start, so that no text in a URL or a user agent can pose as the address. It allows a leading virtual
// host, Traefik's list of forwarded addresses, and any fields after the user agent. The user name is the client's own
// text, but its quotes are always escaped, so it cannot hold the `] "` that ends the time.
const LINE = new RegExp(
  String.raw`^(?:(?:${VIRTUAL_HOST}) )?(${ADDRESS}(?:, ?${ADDRESS})*) \S+ (?:""|[^"]{0,300}?) ` +
    String.raw`\[(${TIME})\] ${QUOTED} (\d{1,3}|-) (?:\d+|-)(?: ${QUOTED} ${QUOTED}(?: "([\da-fA-F.:, ]+)"$| .*)?| [^"].*)?$`,
);
const REQUEST = /^([A-Z]+) (\S.*?)(?: HTTP\/[\d.]+)?$/;

let lastStamp = "";
let lastTime = Number.NaN;

/** Neighbouring lines mostly share their second. */
function timeOf(stamp: string): number {
  if (stamp !== lastStamp)
    [lastStamp, lastTime] = [stamp, Date.parse(stamp[2] === "/" ? stamp.replace(":", " ") : stamp)];
  return lastTime;
}

/** Servers write odd bytes as `\xHH`. As percent-escapes they are decoded with the rest of the path. */
function unescaped(target: string): string {
  if (!target.includes("\\")) return target;
  return target.replace(/\\(?:x([\da-f]{2})|(["\\]))/gi, (_, hex, literal) => literal ?? `%${hex}`);
}

function given(field: string | undefined): string | undefined {
  return field === "-" || field === "" ? undefined : field;
}

/** The common and combined formats of nginx, Apache and Traefik, and nginx's "main", which adds X-Forwarded-For. */
export function parseCombined(line: string): LoggedRequest | null {
  const [, peer, stamp = "", request = "", status, referer, userAgent, forwardedFor] = LINE.exec(line) ?? [];
  if (!peer) return null;
  const [, method = "", target = request] = REQUEST.exec(request) ?? [];
  return {
    time: timeOf(stamp),
    hops: forwardedFor ? `${forwardedFor},${peer}` : peer,
    method,
    target: method ? unescaped(target) : target,
    status: Number(status) || 0,
    referer: given(referer),
    userAgent: given(userAgent),
  };
}
