import { attempt } from "./guard";
import type { Options } from "./types";

/** Safari does not tell. */
export function wasNotFound(): boolean {
  const navigation = attempt(() => performance.getEntriesByType("navigation")[0] as PerformanceNavigationTiming);
  return navigation?.responseStatus === 404;
}

/** The error page may send `404` by itself too, and must count once. */
export function withSingle404(options: Options): Options {
  const { transformRequest = (payload) => payload } = options;
  let reportedUrl: string | undefined;
  return {
    ...options,
    transformRequest(payload) {
      if (String(payload.n) === "404") {
        if (reportedUrl === location.href) return false;
        reportedUrl = location.href;
      }
      return transformRequest(payload);
    },
  };
}
