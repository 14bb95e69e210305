import { AppError, isAppError } from "../errors";
import { log } from "../monitoring/log";
import { isStoreOutage } from "../stores/store-errors";

/** What a caller may be told about any failure. The unexpected ones are logged here and nowhere else. */
export function toPublicError(error: unknown, requestId?: string | null): AppError {
  if (isAppError(error)) return error;
  log().error({ err: error, requestId }, "request failed");
  return isStoreOutage(error)
    ? new AppError("unavailable", "A data store is not reachable. Try again shortly.", { retryAfterSeconds: 5 })
    : new AppError("internal", "Something went wrong on our side.");
}
