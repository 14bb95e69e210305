import {
  chain,
  endsInAddress,
  given,
  ISO_TIME,
  LOCAL_TIME,
  QUOTED,
  splitRequest,
  statusOf,
  timeOf,
  unescaped,
} from "./fields";
import { isForwardedField, type Seen, startsWithClient } from "./layouts";
import type { LoggedRequest } from "./logged-request";

// The user name is the client's own text, but its quotes are always escaped, so it cannot hold the `] "` that ends the time.
const LINE = new RegExp(
  String.raw`^((?:[^"\\]|\\.|"")+?) \[(${LOCAL_TIME}|${ISO_TIME})\] ${QUOTED} (\d{1,3}|-) (?:\d+|-)( .*)?$`,
);
const BROWSER_FIELDS = new RegExp(String.raw`^((?: [^\s"]+)*) ${QUOTED} ${QUOTED}( .*)?$`);
const FIRST_QUOTED = new RegExp(`^ ${QUOTED}( .*)?$`);
const TRAEFIK_ENDING = / \d+ "[^"]*" "[^"]*" \d+ms$/;
const URL_START = /^[a-z][\w+.-]*:\/\//i;

type Opening = Pick<LoggedRequest, "format" | "host" | "isAssumed" | "unread"> & { peer: string };
type Ending = Pick<LoggedRequest, "referer" | "userAgent" | "afterAgent" | "unread"> & { forwarded?: string };

function isPeer(word: string): boolean {
  return word === "unix:" || endsInAddress(word);
}

/**
 * "A, B" is a list of forwarded addresses, or else a Host header that ends in a comma, and then the client. Until the log has
 * shown which, only B is used. A request that was served is an ordinary visitor's, and shows that it is a list.
 */
function readList(list: string, status: number, seen: Seen): Opening {
  if (startsWithClient(seen)) return { format: "combined", peer: list };
  const lastComma = list.lastIndexOf(",");
  const peer = list.slice(lastComma + 1).trim();
  return { format: "combined", peer, unread: list.slice(0, lastComma), isAssumed: status >= 400 };
}

/** Of two addresses, one is the Host header. Most formats put that first, so it is, unless the log has shown otherwise. */
function readTwoAddresses(first: string, second: string, seen: Seen): Opening | null {
  if (!seen.has("combined_with_host")) return { format: "vhost_combined", host: first, peer: second, isAssumed: true };
  return seen.has("vhost_combined") ? null : { format: "combined_with_host", host: second, peer: first };
}

/**
 * Finds the client among the words before the time. A scanner writes the host name and the user name, and may make either
 * look like an address. So the client is the one address that has a dash and a user name after it, and a line that could be
 * read in two ways is not read.
 */
function readOpening(text: string, status: number, isTraefik: boolean, seen: Seen): Opening | null {
  // Nearly every line has a single word and two dashes.
  const isPlain = text.endsWith(" - -") && text.indexOf(" ") === text.length - 4;
  if (isPlain) return { format: "combined", peer: text.slice(0, -4) };
  // After a host name, a comma is the end of that name and not part of a list of forwarded addresses.
  const hasLists = isTraefik || !seen.has("vhost_combined");
  const words = text.split(hasLists && text.includes(",") ? /(?<!,) / : " ");
  const [first = "", second = ""] = words;
  const peers = words.filter((word, index) => words[index + 1] === "-" && index + 2 < words.length && isPeer(word));
  const [peer] = peers;
  if (peers.length > 1 && !(startsWithClient(seen) && peer === first)) return null;
  if (peer && isTraefik) return { format: "combined", peer };
  if (peer === first && second === "-")
    return peer.includes(", ") ? readList(peer, status, seen) : { format: "combined", peer };
  if (peer === second)
    return isPeer(first) ? readTwoAddresses(first, second, seen) : { format: "vhost_combined", host: first, peer };
  if (words.length < 3 || !isPeer(first) || words.slice(1).some(isPeer)) return null;
  if (second.includes(".")) return { format: "combined_with_host", host: second, peer: first };
  return { format: "combined", peer: first };
}

/** Null if the quoted fields are not the referrer and the user agent, since the safeguards rest on those. */
function readEnding(text: string, seen: Seen): Ending | null {
  const [isMatch, before, first, second, after = ""] = BROWSER_FIELDS.exec(text) ?? [];
  if (!isMatch) return text.includes('"') ? null : { unread: given(text) };
  const [referer, userAgent] = [given(first), given(second)];
  const isOddReferer = referer !== undefined && !URL_START.test(referer);
  if (isOddReferer && (before || !userAgent)) return null;
  if (userAgent && URL_START.test(userAgent) && (isOddReferer || after.includes('"'))) return null;

  // nginx's "main" format has X-Forwarded-For next. An address anywhere else could be a host's or an upstream's.
  const [, afterAgent, rest] = (after && FIRST_QUOTED.exec(after)) || [];
  const forwarded = afterAgent && isForwardedField(afterAgent, rest, seen) ? afterAgent : undefined;
  const unread = given(forwarded ? rest : after);
  return { referer, userAgent: userAgent && unescaped(userAgent), afterAgent, forwarded, unread };
}

/** The common and combined formats of nginx, Apache and Traefik, and nginx's "main", which adds X-Forwarded-For. */
export function parseCombined(line: string, seen: Seen): LoggedRequest | null {
  const [, start, stamp, request = "", code, end = ""] = LINE.exec(line) ?? [];
  if (!start) return null;
  const status = statusOf(code);
  const opening = readOpening(start, status, end.endsWith("ms") && TRAEFIK_ENDING.test(end), seen);
  const ending = opening && readEnding(end, seen);
  if (!ending) return null;
  const { method, target } = splitRequest(request);
  return {
    format: opening.format,
    time: timeOf(stamp),
    hops: chain(ending.forwarded, opening.peer),
    host: opening.host,
    method,
    target,
    status,
    referer: ending.referer,
    userAgent: ending.userAgent,
    afterAgent: ending.afterAgent,
    unread: opening.unread ? `${opening.unread} ${ending.unread ?? ""}` : ending.unread,
    isAssumed: opening.isAssumed,
  };
}
