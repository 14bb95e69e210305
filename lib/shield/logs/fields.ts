import { isIPv4 } from "node:net";
import { type Address, parseAddress } from "@/lib/platform/network/address";
import type { LoggedRequest } from "./logged-request";

// What the formats have in common.

/** A quoted field. Servers escape the quotes inside one, so it cannot end early. */
export const QUOTED = String.raw`"([^"\\]*(?:\\.[^"\\]*)*)"`;
export const ISO_TIME = String.raw`\d{4}-\d\d-\d\dT[\d:.]{8,18}(?:Z|[+-]\d\d:?\d\d)`;
export const LOCAL_TIME = String.raw`\d\d/\w{3}/\d{4}:\d\d:\d\d:\d\d(?:\.\d+)? [+-]\d{4}`;

const REQUEST = /^([A-Z][A-Z_-]*) (\S.*?)(?: HTTP\/[\d.]+)?$/;
const ABSOLUTE_TARGET = /^https?:\/\/([^/?]*)(.*)$/;
const HAS_ZONE = /(Z|[+-]\d\d:?\d\d|GMT|UTC)$/;

export function given(field: string | undefined): string | undefined {
  return field === "-" || field === "" ? undefined : field;
}

function parseTime(text: string): number {
  if (/^[\d.]+$/.test(text)) return timeOf(Number(text));
  const spaced = text[2] === "/" ? text.replace(":", " ") : text;
  return Date.parse(HAS_ZONE.test(spaced) ? spaced : `${spaced}Z`);
}

let lastText = "";
let lastTime = Number.NaN;

/** Text, in UTC unless it names a zone, or a number of seconds, milli-, micro- or nanoseconds, told apart by size. */
export function timeOf(value: unknown): number {
  if (typeof value === "string") {
    // Neighbouring lines mostly share their second.
    if (value !== lastText) [lastText, lastTime] = [value, parseTime(value)];
    return lastTime;
  }
  let time = typeof value === "number" ? value * 1000 : Number.NaN;
  while (time > 1e14 && time < 1e24) time /= 1000;
  return Math.round(time);
}

export function statusOf(value: unknown): number {
  const status = typeof value === "number" || typeof value === "string" ? Number(value) : 0;
  return Number.isInteger(status) && status > 0 ? status : 0;
}

/** Servers write odd bytes as `\xHH`. As percent-escapes they are decoded with the rest of the path. */
export function unescaped(text: string): string {
  if (!text.includes("\\")) return text;
  return text.replace(/\\(?:x([\da-f]{2})|(["\\]))/gi, (_, hex, literal) => literal ?? `%${hex}`);
}

/** A request line. What is not HTTP has no method, and is all target. */
export function splitRequest(request: string): Pick<LoggedRequest, "method" | "target"> {
  const [, method = "", target = request] = REQUEST.exec(request) ?? [];
  return { method, target: method ? unescaped(target) : target };
}

/** For the proxies that log a whole URL as the target. */
export function splitProxiedRequest(request: string): Pick<LoggedRequest, "method" | "target" | "host"> {
  const { method, target } = splitRequest(request);
  const [, host, path] = ABSOLUTE_TARGET.exec(target) ?? [];
  return host === undefined ? { method, target } : { method, host, target: path || "/" };
}

/** A forwarded header's addresses, then the peer. nginx names a peer on a local socket `unix:`. */
export function chain(forwarded: string | undefined, peer: string): string {
  const nearest = peer === "unix:" ? "127.0.0.1" : peer;
  return forwarded ? `${forwarded},${nearest}` : nearest;
}

/** Whether the nearest hop is an address. Those to its left may be anything that a client wrote. */
export function endsInAddress(hops: string): boolean {
  return isIPv4(hops) || parseAddress(hops.slice(hops.lastIndexOf(",") + 1)) !== null;
}

export function addressesIn(text: string): Address[] {
  const words = text.split(/[\s"{}|,=]+/);
  return words.map(parseAddress).filter((address) => address !== null);
}

export function withoutQuery(target: string): string {
  const end = target.indexOf("?");
  return end < 0 ? target : target.slice(0, end);
}
