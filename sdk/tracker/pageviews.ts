import { attempt, on } from "./guard";
import type { CoreOptions } from "./types";

/** Calls back after each possible change of route in a single-page app. */
export function watchNavigation(onChange: () => void, alsoOnReplace?: boolean): void {
  function watch(method: "pushState" | "replaceState"): void {
    attempt(() => {
      const original = history[method];
      history[method] = function (...args): void {
        original.apply(this, args);
        attempt(onChange);
      };
    });
  }
  on("popstate", onChange);
  watch("pushState");
  if (alsoOnReplace) watch("replaceState");
}

export function capturePageviews({ hashBasedRouting, trackReplaceState }: CoreOptions, sendPageview: () => void): void {
  let lastPage: string | undefined;
  const currentPage = (): string => location.pathname + (hashBasedRouting ? location.hash.split("?")[0] : "");

  function count(): void {
    lastPage = currentPage();
    sendPageview();
  }

  function countIfMoved(): void {
    if (lastPage && lastPage !== currentPage()) count();
  }

  // A prerendered page, or one opened in a background tab, counts once somebody looks at it.
  function countFirst(): void {
    if (!lastPage && !document.hidden) count();
  }

  watchNavigation(countIfMoved, trackReplaceState);
  if (hashBasedRouting) on("hashchange", countIfMoved);
  on<PageTransitionEvent>("pageshow", ({ persisted }) => persisted && count());
  on("visibilitychange", countFirst);
  countFirst();
}
