import { attempt, on } from "./guard";
import { post } from "./post";
import type { Callback, Payload, Transport } from "./types";

/** Browsers allow only 64 KB of keepalive requests to be under way. */
const MAX_EVENTS = 20;

/** Gathers events for `waitMs`, and stops waiting when the page is hidden or left. */
export function createBatcher(endpoint: string, waitMs: number): { send: Transport; flush(): void } {
  let waiting: [Payload, Callback | undefined][] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let isLeaving = false;

  function flush(): void {
    const batch = waiting;
    waiting = [];
    clearTimeout(timer);
    if (batch.length === 0) return;
    post(endpoint.replace(/($|\?)/, "s$1"), { events: batch.map(([payload]) => payload) }, (result) => {
      // One bad event must not cost the others, and a proxy may forward the single endpoint only.
      const wasRefused = result && "status" in result && [404, 405, 413, 422].includes(result.status);
      for (const [payload, callback] of batch) {
        if (wasRefused) post(endpoint, payload, callback);
        else attempt(() => callback?.(result));
      }
    });
  }

  on("pagehide pageshow visibilitychange", ({ type }) => {
    if (type !== "visibilitychange") isLeaving = type === "pagehide";
    flush();
  });

  const send: Transport = (payload, callback) => {
    // A copy, since the page may change its objects while they wait.
    const copy = attempt(() => JSON.parse(JSON.stringify(payload)));
    if (!copy) return void post(endpoint, payload, callback);
    waiting.push([copy, callback]);
    if (isLeaving || document.hidden || waiting.length >= MAX_EVENTS) flush();
    else if (waiting.length === 1) timer = setTimeout(flush, waitMs);
  };
  return { send, flush };
}
