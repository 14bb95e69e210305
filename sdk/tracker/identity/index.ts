import type { Hook } from "../types";
import { readCookie, writeCookie } from "./cookies";
import { CLICK, carryIdsTo, type Ids, idsInUrl, removeIdsFromUrl } from "./handover";

export interface IdentityOptions {
  /** The site's domain. */
  domain: string;
  needsConsent?: boolean;
  linkedDomains?: string[];
}

export interface Identity {
  /** Says who is signed in, with a token that the site's server has signed. */
  identify(token: string): void;
  /** For sign-out: this browser becomes a new, anonymous visitor. */
  reset(): void;
  /** `ads` is whether their conversions may be shared with ad platforms. Refusing removes the cookies. */
  consent(granted: boolean, options?: { ads?: boolean }): void;
}

const BROWSER = "gh_vid";
const CONSENT = "gh_consent";
const AD_CLICK_IDS = ["fbclid", "gclid", "gbraid", "wbraid", "li_fat_id", "ttclid"];
const AD_COOKIES = ["_fbc", "_fbp", "_ttp"];

function newBrowserId(): string {
  return Array.from(crypto.getRandomValues(new Uint8Array(16)), (byte) => byte.toString(16).padStart(2, "0")).join("");
}

/** Give `hook` to a tracker. `announce` must send an event named "gh:identify" through that tracker. */
export function createIdentity(
  { domain, needsConsent, linkedDomains = [] }: IdentityOptions,
  announce: () => void,
): Identity & { hook: Hook } {
  let landing = new URLSearchParams(location.search);
  let arrived = idsInUrl();
  let consent = readCookie(CONSENT);
  let ids: Ids = {};
  let person: string | undefined;

  function store(next: Ids): void {
    ids = next;
    writeCookie(domain, BROWSER, next.browser);
    writeCookie(domain, CLICK, next.click);
  }

  /** Until there is consent, nothing is stored and the landing URL is left as it is. */
  function begin(): void {
    if (consent === "no" || (needsConsent && !consent)) return;
    store({
      browser: arrived.browser ?? readCookie(BROWSER) ?? newBrowserId(),
      click: arrived.click ?? readCookie(CLICK),
    });
    arrived = {};
    removeIdsFromUrl();
  }

  /** Cookies come first, since another tab may have signed out or withdrawn consent. */
  function currentIds(): Ids {
    const browser = readCookie(BROWSER);
    if (!ids.browser || readCookie(CONSENT) === "no") return {};
    return browser ? { browser, click: readCookie(CLICK) } : ids;
  }

  begin();
  carryIdsTo(linkedDomains, currentIds);
  return {
    hook(payload) {
      const current = currentIds();
      if (!current.browser) return;
      const signals = [
        ...AD_CLICK_IDS.map((name) => [name, landing.get(name)]),
        ...AD_COOKIES.map((name) => [name, readCookie(name)]),
      ];
      const ads = consent === "ads" || (consent === "no-ads" || consent === "no" ? false : undefined);
      payload.gh = {
        ...current,
        person,
        ads,
        ...(ads !== false && Object.fromEntries(signals.filter(([, value]) => value))),
      };
      person = undefined;
    },
    identify(token) {
      person = token;
      if (ids.browser) announce();
    },
    reset() {
      person = undefined;
      landing = new URLSearchParams();
      if (ids.browser) store({ browser: newBrowserId() });
    },
    consent(granted, { ads } = {}) {
      consent = granted ? { true: "ads", false: "no-ads", undefined: "yes" }[`${ads}`] : "no";
      if (granted) writeCookie(domain, CONSENT, consent);
      begin();
      // On withdrawal this is the last event with the id, and tells the server to stop sharing.
      if (ids.browser) announce();
      if (granted) return;
      store({});
      writeCookie(domain, CONSENT, consent);
    },
  };
}
