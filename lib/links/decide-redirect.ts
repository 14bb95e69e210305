import { CLICK_ID_PARAMETER } from "./click-id";
import { CONTACT_URL } from "./destination";
import type { StoredLink } from "./link-schema";
import type { Variant } from "./variants";

export interface RequestFacts {
  now: number;
  /** Without the question mark, and still encoded. */
  query: string;
  device?: "ios" | "android";
  country?: string;
  isUnlocked: boolean;
  /** Absent for bots, prefetches and HEAD, which are not counted. */
  clickId?: string;
  /** This browser's part in the link's A/B test. */
  variant?: Variant;
}

export type Redirect =
  { kind: "gone" } | { kind: "locked" } | { kind: "fallback" | "destination"; url: string; variant?: Variant };

const OUR_PARAMETERS = [CLICK_ID_PARAMETER, "qr"];

function pairsIn(query: string): string[] {
  return query.split("&").filter(Boolean);
}

function nameOf(pair: string): string {
  const [name = ""] = pair.split("=", 1);
  return /[%+]/.test(name) ? ([...new URLSearchParams(name).keys()][0] ?? "") : name;
}

function withoutNamesIn(pairs: string[], others: string[]): string[] {
  const names = new Set(others.map(nameOf));
  return pairs.filter((pair) => !names.has(nameOf(pair)));
}

/** Works on the raw pairs and never decodes them, so what is not replaced keeps its bytes and its order. */
function addParameters(destination: string, link: StoredLink, { query, clickId }: RequestFacts): string {
  const utm = Object.entries(link.utm).map(([name, value]) => `${name}=${encodeURIComponent(value)}`);
  if (!query && utm.length === 0 && !link.trackConversions) return destination;
  if (CONTACT_URL.test(destination)) return destination;
  const [, base = "", ownQuery = "", fragment = ""] = /^([^?#]*)(?:\?([^#]*))?(.*)$/.exec(destination) ?? [];
  const arriving =
    link.forwardQuery === "off"
      ? []
      : withoutNamesIn(pairsIn(query.replace(/[^!-~]|#/g, encodeURIComponent)), OUR_PARAMETERS);
  const own = pairsIn(ownQuery);
  const added = [
    ...(link.forwardQuery === "override"
      ? [...withoutNamesIn(utm, arriving), ...arriving]
      : [...utm, ...withoutNamesIn(arriving, [...own, ...utm])]),
    ...(clickId && link.trackConversions ? [`${CLICK_ID_PARAMETER}=${clickId}`] : []),
  ];
  if (added.length === 0) return destination;
  const kept = withoutNamesIn(own, added);
  return `${base}?${[kept.length === own.length ? ownQuery : kept.join("&"), ...added].filter(Boolean).join("&")}${fragment}`;
}

/** Expiry, then the password, then the first target that matches, then the A/B test, then the link's own URL. */
export function decideRedirect(link: StoredLink, facts: RequestFacts): Redirect {
  if (link.expiresAt && link.expiresAt.getTime() <= facts.now) {
    return link.expiredUrl ? { kind: "fallback", url: link.expiredUrl } : { kind: "gone" };
  }
  if (link.passwordHash && !facts.isUnlocked) return { kind: "locked" };
  const target = link.targets.find(
    ({ device, country }) => (!device || device === facts.device) && (!country || country === facts.country),
  );
  const variant = target ? undefined : facts.variant;
  return { kind: "destination", url: addParameters((target ?? variant ?? link).url, link, facts), variant };
}
