import type { LoggedRequest } from "./logged-request";
import { parseCombined } from "./parse-combined";
import { parseJsonLine } from "./parse-json";

export const LOG_LIMITS = { bytes: 2 ** 30, lineLength: 65_536 };

const YEAR_2100 = Date.UTC(2100, 0);

/** Each line says for itself which format it is in. Null for one that is in none. */
export function parseLogLine(line: string): LoggedRequest | null {
  if (line.length > LOG_LIMITS.lineLength) return null;
  const request = line.startsWith("{") ? parseJsonLine(line) : parseCombined(line);
  return request && request.time > 0 && request.time < YEAR_2100 ? request : null;
}
