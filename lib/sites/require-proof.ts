import { fieldError, isAppError } from "@/lib/platform/errors";
import { domainProof, isDomainProven } from "@/lib/platform/network/dns";
import { hostOf } from "./domain";

/** Refuses with the record to publish, after a sentence that says why it is needed. */
export async function requireProof(organizationId: string, domain: string, situation: string): Promise<void> {
  const host = hostOf(domain);
  const proven = await isDomainProven(organizationId, host).catch((error) => {
    if (!isAppError(error, "unavailable")) throw error;
    return null;
  });
  if (!proven) {
    const { name, value } = domainProof(organizationId, host);
    const finding = proven === null ? " The DNS look-up failed just now." : "";
    const message = `${situation} To prove that it is yours, add a TXT record named ${name} with the value ${value}, then try again.${finding}`;
    throw fieldError("conflict", "domain", message);
  }
}
