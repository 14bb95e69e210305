import { AppError, isAppError } from "../errors";
import { log } from "../monitoring/log";
import { isStoreOutage, isTimeoutOrDeadlock } from "../stores/store-errors";

/** What a caller may be told about any failure. The unexpected ones are logged here and nowhere else. */
export function toPublicError(error: unknown, requestId?: string | null): AppError {
  if (isAppError(error)) return error;
  log().error({ err: error, requestId }, "request failed");
  const retry = { retryAfterSeconds: 5 };
  if (isStoreOutage(error))
    return new AppError("unavailable", "A data store is not reachable. Try again shortly.", retry);
  if (isTimeoutOrDeadlock(error))
    return new AppError("unavailable", "This took too long, and was undone. Try again shortly.", retry);
  return new AppError("internal", "Something went wrong on our side.");
}
