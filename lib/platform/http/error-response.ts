import type { AppError, ErrorCode } from "../errors";
import type { Route } from "./route";

const DIALECT_STATUSES: Record<NonNullable<Route["dialect"]>, Partial<Record<ErrorCode, number>>> = {
  "plausible-sites": { invalid: 400, conflict: 400, forbidden: 401 },
  "plausible-stats": { invalid: 400, forbidden: 401, not_found: 401 },
  "plausible-plugins": { conflict: 422, forbidden: 401 },
  crowdsec: { unauthorized: 403, invalid: 400 },
};

function bodyIn(dialect: Route["dialect"], message: string): object {
  if (dialect === "crowdsec") return { message };
  return dialect === "plausible-plugins" ? { errors: [{ detail: message }] } : { error: message };
}

export function errorResponse(error: AppError, dialect?: Route["dialect"]): Response {
  const { code, message, details, retryAfterSeconds } = error;
  const headers = new Headers();
  if (retryAfterSeconds) headers.set("retry-after", String(retryAfterSeconds));
  if (error.status === 401) headers.set("www-authenticate", 'Bearer realm="Gatehouse"');
  if (!dialect) return Response.json({ error: { code, message, details } }, { status: error.status, headers });
  // Plausible's shapes have no code, but a program must be able to tell these two from a bad key.
  const extra = code === "limit_reached" || code === "suspended" ? { code } : {};
  const status = DIALECT_STATUSES[dialect][code] ?? error.status;
  return Response.json({ ...bodyIn(dialect, message), ...extra }, { status, headers });
}
