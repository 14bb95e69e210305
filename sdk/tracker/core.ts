import { watchEngagement } from "./engagement";
import { attempt } from "./guard";
import { capturePageviews } from "./pageviews";
import { post } from "./post";
import type { CoreOptions, EventOptions, Payload, Tracker, Transport } from "./types";

const OPT_OUT_KEY = "plausible_ignore";
const LOCAL_HOST = /^localhost$|^127(\.\d+){1,3}$|^\[::1?\]$/;

function isAutomated(): unknown {
  const { _phantom, __nightmare, Cypress, __plausible } = window as unknown as Record<string, unknown>;
  return (navigator.webdriver || _phantom || __nightmare || Cypress) && !__plausible;
}

/** Pageviews, engagement and custom events. It starts at once, and never throws. */
export function createCore(options: CoreOptions, transport?: Transport): Tracker {
  const { hooks = [], customProperties, transformRequest, hashBasedRouting } = options;
  // For a browser that forbids storage, where the choice lasts as long as the page.
  let optedOut = false;

  function reasonToIgnore(): string | undefined {
    if (optedOut || attempt(() => localStorage[OPT_OUT_KEY]) === "true") return "opted out";
    if (options.captureOnLocalhost) return;
    if (LOCAL_HOST.test(location.hostname) || location.protocol === "file:") return "localhost";
    if (isAutomated()) return "automated browser";
  }

  const send: Transport = (payload, callback) => {
    for (const hook of hooks) attempt(() => hook(payload));
    if (options.debug) console.log("Gatehouse: sending", payload);
    if (transport) transport(payload, callback);
    else post(options.endpoint, payload, callback);
  };

  const beginPage = watchEngagement((payload) => reasonToIgnore() || send(payload));

  function payloadOf(name: string, event: EventOptions): Payload | null | undefined | false {
    const shared = attempt(() => (typeof customProperties === "function" ? customProperties(name) : customProperties));
    const payload = {
      n: name,
      u: event.url || event.u || location.href,
      d: options.domain,
      r: document.referrer || null,
      p: Object.assign({}, shared, event.meta, event.props),
      $: event.revenue,
      i: event.interactive,
      h: hashBasedRouting ? 1 : undefined,
      event_id: event.eventId,
    };
    return transformRequest ? transformRequest(payload) : payload;
  }

  function track(name: string, event?: EventOptions): void {
    attempt(() => {
      const reason = reasonToIgnore();
      const payload = !reason && attempt(() => payloadOf(name, event || {}));
      if (name === "pageview") beginPage(payload || undefined);
      if (payload) return send(payload, event?.callback);
      if (options.logging !== false) console.warn(`Gatehouse: ignoring ${name}: ${reason || "excluded"}`);
      event?.callback?.();
    });
  }

  function choose(isOut: boolean): () => void {
    return () => {
      optedOut = isOut;
      attempt(() => (isOut ? localStorage.setItem(OPT_OUT_KEY, "true") : localStorage.removeItem(OPT_OUT_KEY)));
    };
  }

  if (options.autoCapturePageviews !== false) capturePageviews(options, () => track("pageview"));
  return Object.assign(track, { hooks, optOut: choose(true), optIn: choose(false) });
}
