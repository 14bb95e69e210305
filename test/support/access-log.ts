import { CHROME } from "./http";

export const BANNABLE = { SHIELD_BANNABLE_RANGES: "198.18.0.0/15, 203.0.113.0/24, 2001:db8::/32" };

const PROBED = ["/.env", "/.git/config", "/wp-login.php"];

export function logLine(
  address,
  target,
  { status = 404, time = Date.now() - 5000, referer = "-", agent = CHROME, method = "GET" } = {},
) {
  const [, day, month, year, clock] = new Date(time).toUTCString().split(" ");
  return `${address} - - [${day}/${month}/${year}:${clock} +0000] "${method} ${target} HTTP/1.1" ${status} 153 "${referer}" "${agent}"`;
}

/** Just enough for the default rules. */
export const scanBy = (address, options) => PROBED.map((target) => logLine(address, target, options)).join("\n");
