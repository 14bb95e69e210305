import { type Address, parseAddress } from "@/lib/platform/network/address";
import { hopsIn } from "@/lib/platform/network/resolve-client";
import { memoize } from "@/lib/platform/process/memoize";
import { geoDatabases } from "./geo-databases";
import { type Location, locate } from "./locate";

export interface LocatedAddress {
  address: Address;
  /** In its one canonical spelling. */
  text: string;
  location: Readonly<Location>;
}

const HEADERS = ["x-plausible-ip", "cf-connecting-ip", "b-forwarded-for", "x-forwarded-for", "forwarded"];

function located(address: Address): LocatedAddress {
  return { address, text: address.toString(), location: locate(address) };
}

function parseAndLocate(text: string): LocatedAddress | null {
  const address = parseAddress(text);
  return address && located(address);
}

let remembered: { databases: unknown; read: typeof parseAndLocate } | undefined;

/** Answers are remembered until the address database is replaced. */
function readAddress(text: string): LocatedAddress | null {
  const databases = geoDatabases();
  if (remembered?.databases !== databases) remembered = { databases, read: memoize(parseAndLocate) };
  return remembered.read(text);
}

/**
 * Who a server-side sender or a first-party proxy says the visitor is. Anyone can claim anything, so this feeds
 * the visitor hash and the location, and never a rate limit, an audit entry or the choice of whom to ban.
 */
export function reportedAddress(readHeader: (name: string) => string | undefined, verified: Address): LocatedAddress {
  for (const header of HEADERS) {
    const value = readHeader(header);
    const reported = value && readAddress(hopsIn(header, value)[0] ?? "");
    if (reported) return reported;
  }
  return readAddress(verified.toString()) ?? located(verified);
}
