import { isIP } from "node:net";
import { parseAddress } from "@/lib/platform/network/address";
import type { LoggedRequest } from "./logged-request";
import { parseCombined } from "./parse-combined";
import { parseJsonLine } from "./parse-json";
import { unwrapLine } from "./unwrap-line";

export const LOG_LIMITS = { bytes: 2 ** 30, lineLength: 65_536 };

const YEAR_2100 = Date.UTC(2100, 0);

function namesItsPeer({ hops }: LoggedRequest): boolean {
  return isIP(hops) !== 0 || parseAddress(hops.slice(hops.lastIndexOf(",") + 1)) !== null;
}

function parseBareLine(line: string): LoggedRequest | null {
  const request = line.startsWith("{") ? parseJsonLine(line) : parseCombined(line);
  return request && request.time > 0 && request.time < YEAR_2100 && namesItsPeer(request) ? request : null;
}

/** Each line says for itself which format it is in. Null for one that is in none. */
export function parseLogLine(line: string): LoggedRequest | null {
  if (line.length > LOG_LIMITS.lineLength) return null;
  return parseBareLine(line) ?? parseBareLine(unwrapLine(line) ?? "");
}
