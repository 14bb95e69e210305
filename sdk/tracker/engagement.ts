import { on } from "./guard";
import type { Payload } from "./types";

const WORTH_REPORTING_MS = 3000;

/**
 * Measures scroll depth and attentive time. Call the result with each pageview that is about to be sent, or with
 * nothing for an ignored one; it first reports on the page before.
 */
export function watchEngagement(send: (payload: Payload) => void): (pageview?: Payload) => void {
  let page: Payload | undefined;
  let deepest = 0;
  let height = 1;
  let reportedDepth = -1;
  let attentiveSince = 0;
  let attentiveMs = 0;

  function measure(): void {
    height = Math.max(document.documentElement.scrollHeight, document.body?.scrollHeight ?? 0, 1);
    deepest = Math.max(deepest, scrollY + innerHeight);
  }

  function runClock(isRunning: boolean): void {
    const now = Date.now();
    if (attentiveSince) attentiveMs += now - attentiveSince;
    attentiveSince = isRunning && !document.hidden && document.hasFocus() ? now : 0;
  }

  function report(): void {
    runClock(false);
    if (!page || (deepest <= reportedDepth && attentiveMs < WORTH_REPORTING_MS)) return;
    const { u, d, p, h } = page;
    send({ n: "engagement", u, d, p, h, sd: Math.min(100, Math.round((100 * deepest) / height)), e: attentiveMs });
    reportedDepth = deepest;
    attentiveMs = 0;
  }

  // A click, too, because by the time that it has led to another route the content may be gone.
  on("scroll pointerdown", measure);
  on("visibilitychange focus blur pagehide", ({ type }) => {
    runClock(type !== "blur" && type !== "pagehide");
    if (attentiveSince) return;
    measure();
    report();
  });

  return (pageview) => {
    if (page && !deepest) measure();
    report();
    page = pageview;
    deepest = attentiveMs = 0;
    reportedDepth = -1;
    runClock(true);
  };
}
