import type { CoreOptions, Hook, Options, Track, Tracker } from "../types";

/** `window.plausible`: first the stub that the page's snippet made, then the tracker. */
export interface PageGlobal extends Track {
  /** Calls made before the script had loaded. */
  q?: Parameters<Track>[];
  /** What was passed to the stub's `init`. */
  o?: Partial<Options>;
  /** Hooks put here before the script starts also see the first pageview. */
  hooks?: Hook[];
  init?(options?: Partial<Options>): void;
  /** Loaded. */
  l?: boolean;
}

export const page = window as unknown as { plausible?: PageGlobal };

/** Read at once: `currentScript` is set only while the script first runs. */
export const tag = (document.currentScript ?? document.getElementById("plausible")) as HTMLScriptElement;

/** The options that a script tag carries, so that the file may have any name and come from any host. */
export function tagOptions(): CoreOptions {
  const { domain, api, debug, replaceState } = tag.dataset;
  return {
    domain,
    endpoint: api || new URL("/api/event", tag.src || location.href).href,
    debug: debug !== undefined && debug !== "false",
    trackReplaceState: replaceState !== undefined && replaceState !== "false",
    hooks: page.plausible?.hooks,
  };
}

/** Replaces the stub, and replays what it had queued. */
export function install(tracker: Tracker): void {
  const queued = page.plausible?.q ?? [];
  const init = (): void => console.warn("Gatehouse: already started");
  page.plausible = Object.assign(tracker, { init, l: true, v: 1, s: "web" });
  for (const call of queued) tracker(...call);
}
