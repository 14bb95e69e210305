import { domainToUnicode } from "node:url";

/** Browsers send `xn--bcher-kva.example` for what people write as `bücher.example`. */
export function readableHost(host: string): string {
  if (!host.includes("xn--")) return host;
  return host.replace(/\bxn--[a-z\d-]+/g, (label) => domainToUnicode(label) || label);
}
