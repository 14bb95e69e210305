import { createHmac } from "node:crypto";
import { Resolver } from "node:dns/promises";
import { settings } from "../config/settings";
import { oldestKey } from "../crypto/keyring";
import { AppError } from "../errors";

const NO_SUCH_RECORD = ["ENOTFOUND", "ENODATA"];

/** Asks DNS_SERVERS if set, else the system's servers. A name without such records gives an empty list. */
export async function lookUp(name: string, type: "A" | "AAAA" | "TXT" | "PTR"): Promise<string[]> {
  const resolver = new Resolver({ timeout: 3000, tries: 2 });
  if (settings().DNS_SERVERS.length > 0) resolver.setServers(settings().DNS_SERVERS);
  try {
    if (type === "TXT") return (await resolver.resolveTxt(name)).map((chunks) => chunks.join(""));
    return (await resolver.resolve(name, type)) as string[];
  } catch (error) {
    const { code = "" } = error as NodeJS.ErrnoException;
    if (NO_SUCH_RECORD.includes(code)) return [];
    throw new AppError("unavailable", `The DNS look-up of ${name} failed (${code}). Try again shortly.`);
  }
}

export interface DomainProof {
  name: string;
  value: string;
}

/** The TXT record by which an organization proves that it controls a domain. */
export function domainProof(organizationId: string, domain: string): DomainProof {
  // The oldest key, so that a rotation does not change a record that someone is about to publish.
  const { secret } = oldestKey("domain proof");
  const token = createHmac("sha256", secret).update(`${organizationId} ${domain}`).digest("hex").slice(0, 32);
  return { name: `_gatehouse.${domain}`, value: `gatehouse-verification=${token}` };
}

export async function isDomainProven(organizationId: string, domain: string): Promise<boolean> {
  const { name, value } = domainProof(organizationId, domain);
  return (await lookUp(name, "TXT")).includes(value);
}
