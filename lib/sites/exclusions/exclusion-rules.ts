import { type AddressRange, parseAddressRanges } from "@/lib/platform/network/address";
import type { Exclusion, ExclusionKind } from "@/lib/platform/prisma/client";
import { readableHost } from "@/lib/platform/text/readable-host";

export const UNKNOWN_COUNTRY = "ZZ";

/** A site's exclusions, in the form in which each event is tested against them. */
export interface ExclusionRules {
  addresses: AddressRange[];
  countries: Set<string>;
  excludesPage(path: string): boolean;
  allowsHostname(hostname: string): boolean;
  listsReferrer(host: string): boolean;
}

/** `*` stands for anything. No regular expression, since a pattern with many stars would make one backtrack. */
export function wildcardMatcher(pattern: string): (text: string) => boolean {
  const [head = "", ...middle] = pattern.split("*");
  const tail = middle.pop();
  if (tail === undefined) return (text) => text === head;
  return (text) => {
    if (!text.startsWith(head) || !text.endsWith(tail)) return false;
    let position = head.length;
    for (const part of middle) {
      const found = text.indexOf(part, position);
      if (found < 0) return false;
      position = found + part.length;
    }
    return position <= text.length - tail.length;
  };
}

/** Rules hold hosts in ASCII, and events hold them as people write them. */
function hostMatcher(pattern: string): (host: string) => boolean {
  return wildcardMatcher(readableHost(pattern));
}

export function compileExclusions(exclusions: Pick<Exclusion, "kind" | "value">[]): ExclusionRules {
  const valuesOf = (kind: ExclusionKind): string[] =>
    exclusions.filter((exclusion) => exclusion.kind === kind).map(({ value }) => value);
  const pages = valuesOf("page").map(wildcardMatcher);
  const hostnames = valuesOf("hostname").map(hostMatcher);
  const referrers = valuesOf("referrer").flatMap((host) => [host, `*.${host}`].map(hostMatcher));
  return {
    addresses: parseAddressRanges(valuesOf("address")),
    countries: new Set(valuesOf("country")),
    excludesPage: (path) => pages.some((matches) => matches(path)),
    allowsHostname: (hostname) => hostnames.length === 0 || hostnames.some((matches) => matches(hostname)),
    listsReferrer: (host) => referrers.some((matches) => matches(host)),
  };
}
