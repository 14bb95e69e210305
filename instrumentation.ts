import type { Instrumentation } from "next";

/** Next.js calls this when a page fails. Its own report names only positions in its bundles. */
export const onRequestError: Instrumentation.onRequestError = async (error, request, { routePath }) => {
  if (process.env.NEXT_RUNTIME !== "nodejs" || process.env.NODE_ENV !== "production") return;
  const { log } = await import("@/lib/platform/monitoring/log");
  log().error({ err: error, page: routePath, requestId: request.headers["x-request-id"] }, "a page failed");
};
