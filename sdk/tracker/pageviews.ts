import { attempt, on } from "./guard";

/** Calls back after each change of route in a single-page app. */
export function watchNavigation(byHash: boolean | undefined, onChange: () => void): void {
  if (byHash) {
    on("hashchange", onChange);
    return;
  }
  on("popstate", onChange);
  attempt(() => {
    const { pushState } = history;
    history.pushState = function (...args): void {
      pushState.apply(this, args);
      attempt(onChange);
    };
  });
}

export function capturePageviews(byHash: boolean | undefined, sendPageview: () => void): void {
  let lastPath: string | undefined;

  function count(): void {
    lastPath = location.pathname;
    sendPageview();
  }

  // A prerendered page, or one opened in a background tab, counts once somebody looks at it.
  function countFirst(): void {
    if (!lastPath && !document.hidden) count();
  }

  watchNavigation(byHash, () => lastPath && (byHash || lastPath !== location.pathname) && count());
  on<PageTransitionEvent>("pageshow", ({ persisted }) => persisted && count());
  on("visibilitychange", countFirst);
  countFirst();
}
