import { createIdentity, type Identity, type IdentityOptions } from "../tracker/identity";
import { createTracker } from "../tracker/index";
import type { Options, Tracker } from "../tracker/types";

export type { Identity } from "../tracker/identity";
export type * from "../tracker/types";

export interface TrackingOptions extends Omit<Options, "endpoint" | "domain"> {
  /** The Gatehouse server. */
  url: string;
  domain: string;
  /** Where events go instead, such as a first-party proxy. */
  endpoint?: string;
  /** Sets a first-party cookie. The site must have identity switched on. */
  identity?: Omit<IdentityOptions, "domain">;
}

export interface Tracking {
  track: Tracker;
  identity?: Identity;
}

let running: Tracking | undefined;

/** Starts tracking this page. Calling it again returns the tracker that is already running. */
export function init({
  url,
  endpoint = new URL("/api/event", url).href,
  identity: wanted,
  ...options
}: TrackingOptions): Tracking {
  if (running) return running;
  const identity = wanted && createIdentity({ ...wanted, domain: options.domain }, () => running?.track("gh:identify"));
  const hooks = [...(options.hooks ?? []), ...(identity ? [identity.hook] : [])];
  running = { identity, track: createTracker({ ...options, endpoint, hooks }) };
  return running;
}

/** The running tracker. There is none on a server, or before `init`. */
export function current(): Tracking | undefined {
  return running;
}
