import type { AppError, ErrorCode } from "../errors";
import type { Route } from "./route";

const PLAUSIBLE_STATUSES: Record<NonNullable<Route["dialect"]>, Partial<Record<ErrorCode, number>>> = {
  "plausible-sites": { invalid: 400, conflict: 400, forbidden: 401 },
  "plausible-stats": { invalid: 400, forbidden: 401, not_found: 401 },
  "plausible-plugins": { conflict: 422, forbidden: 401 },
};

export function errorResponse(error: AppError, dialect?: Route["dialect"]): Response {
  const { code, message, details, retryAfterSeconds } = error;
  const headers = retryAfterSeconds ? { "retry-after": String(retryAfterSeconds) } : undefined;
  if (!dialect) return Response.json({ error: { code, message, details } }, { status: error.status, headers });
  const body = dialect === "plausible-plugins" ? { errors: [{ detail: message }] } : { error: message };
  // Plausible's shapes have no code, but a program must be able to tell these two from a bad key.
  const extra = code === "limit_reached" || code === "suspended" ? { code } : {};
  return Response.json({ ...body, ...extra }, { status: PLAUSIBLE_STATUSES[dialect][code] ?? error.status, headers });
}
