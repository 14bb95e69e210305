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
import type { LoggedRequest } from "./logged-request";

// The user name is the client's own text, but its quotes are always escaped, so it cannot hold the `] "` that ends the time.
const LINE = new RegExp(
  String.raw`^((?:[^"\\]|\\.|"")+?) \[(${LOCAL_TIME}|${ISO_TIME})\] ${QUOTED} (\d{1,3}|-) (?:\d+|-)( .*)?$`,
);
const BROWSER_FIELDS = new RegExp(String.raw`^((?: [^\s"]+)*) ${QUOTED} ${QUOTED}( .*)?$`);
const FIRST_QUOTED = new RegExp(`^ ${QUOTED}( .*)?$`);
const TRAEFIK_ENDING = / \d+ "[^"]*" "[^"]*" \d+ms$/;
const URL_START = /^[a-z][\w+.-]*:\/\//i;

const QUOTED_HOST = /^ "[\w.-]+\.[a-z]{2,}(:\d+)?"/i;

/** Among the layouts seen: the field after the user agent holds the host, and not the forwarded address. */
export const HOST_AFTER_AGENT = "host_after_agent";

/** A proxy ends X-Forwarded-For with an address, so on its lines a name in that place shows the field to be another. */
export function hasNameAfterAgent({ hops, userAgent, unread }: LoggedRequest): boolean {
  return Boolean(userAgent && unread && !hops.includes(",") && QUOTED_HOST.test(unread));
}

type Opening = Pick<LoggedRequest, "format" | "host"> & { peer: string };
type Ending = Pick<LoggedRequest, "referer" | "userAgent" | "unread"> & { forwarded?: string };

function isPeer(word: string): boolean {
  return word === "unix:" || endsInAddress(word);
}

/**
 * Finds the client among the words before the time. A scanner writes the host name and the user name, and may make either
 * look like an address. So the client is the one address that has a dash and a user name after it, and a line that could be
 * read in two ways is not read. `seen` holds the layouts of the site's other lines, which settle what one line cannot.
 */
function readOpening(text: string, isTraefik: boolean, seen: ReadonlySet<string>): Opening | null {
  // Nearly every line has a single word and two dashes.
  if (text.endsWith(" - -") && text.indexOf(" ") === text.length - 4)
    return { format: "combined", peer: text.slice(0, -4) };
  // After a host name, a comma is the end of that name and not part of a list of forwarded addresses.
  const hasLists = isTraefik || !seen.has("vhost_combined");
  const words = text.split(hasLists && text.includes(",") ? /(?<!,) / : " ");
  const [first = "", second = ""] = words;
  const peers = words.filter((word, index) => words[index + 1] === "-" && index + 2 < words.length && isPeer(word));
  const [peer] = peers;
  const isHostless = seen.has("combined") && !seen.has("vhost_combined");
  if (peers.length > 1 && !(isHostless && peer === first)) return null;
  if (peer && (isTraefik || (peer === first && second === "-"))) return { format: "combined", peer };
  if (peer === second) {
    const mayBeReversed = seen.has("combined_with_host") && isPeer(first);
    return mayBeReversed ? null : { format: "vhost_combined", host: first, peer };
  }
  if (words.length < 3 || !isPeer(first) || words.slice(1).some(isPeer)) return null;
  if (second.includes(".")) return { format: "combined_with_host", host: second, peer: first };
  return { format: "combined", peer: first };
}

/** Null if the quoted fields are not the referrer and the user agent, since the safeguards rest on those. */
function readEnding(text: string, seen: ReadonlySet<string>): Ending | null {
  const [isMatch, before, first, second, after = ""] = BROWSER_FIELDS.exec(text) ?? [];
  if (!isMatch) return text.includes('"') ? null : { unread: given(text) };
  const [referer, userAgent] = [given(first), given(second)];
  const isOddReferer = referer !== undefined && !URL_START.test(referer);
  if (isOddReferer && (before || !userAgent)) return null;
  if (userAgent && URL_START.test(userAgent) && (isOddReferer || after.includes('"'))) return null;

  // nginx's "main" format has X-Forwarded-For next. An address anywhere else could be a host's or an upstream's.
  const [, next, rest] = (after && FIRST_QUOTED.exec(after)) || [];
  const forwarded = next && endsInAddress(next) && !seen.has(HOST_AFTER_AGENT) ? next : undefined;
  return { referer, userAgent: userAgent && unescaped(userAgent), forwarded, unread: given(forwarded ? rest : after) };
}

/** The common and combined formats of nginx, Apache and Traefik, and nginx's "main", which adds X-Forwarded-For. */
export function parseCombined(line: string, seen: ReadonlySet<string>): LoggedRequest | null {
  const [, start, stamp, request = "", status, end = ""] = LINE.exec(line) ?? [];
  if (!start) return null;
  const opening = readOpening(start, end.endsWith("ms") && TRAEFIK_ENDING.test(end), seen);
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
    status: statusOf(status),
    referer: ending.referer,
    userAgent: ending.userAgent,
    unread: ending.unread,
  };
}
