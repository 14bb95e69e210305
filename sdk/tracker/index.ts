import { createBatcher } from "./batch";
import { createCore } from "./core";
import { captureInteractions } from "./interactions";
import { wasNotFound, withSingle404 } from "./not-found";
import type { Options, Tracker } from "./types";

export { DEFAULT_FILE_TYPES } from "./interactions";
export type * from "./types";

const DEFAULT_BATCH_MS = 1000;

/** The tracker with every feature, for use as a module. It starts at once and does not set `window.plausible`. */
export function createTracker(options: Options): Tracker {
  const { batch, endpoint } = options;
  const batcher = batch ? createBatcher(endpoint, batch === true ? DEFAULT_BATCH_MS : batch) : undefined;
  const reports404 = options.track404Pages && wasNotFound();
  const tracker = createCore(reports404 ? withSingle404(options) : options, batcher?.send);
  tracker.flush = batcher?.flush;
  captureInteractions(options, tracker);
  if (reports404) tracker("404");
  return tracker;
}
