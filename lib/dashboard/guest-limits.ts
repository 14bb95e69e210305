import { defineRateLimit } from "@/lib/platform/limits/rate-limit";
import { parseAddress, subscriberOf } from "@/lib/platform/network/address";
import type { Origin } from "@/lib/platform/operations/caller";

const questions = defineRateLimit("share-question", () => ({ attempts: 1200, perSeconds: 60 }));
const downloads = defineRateLimit("share-export", () => ({ attempts: 10, perSeconds: 300 }));

export function guestOf({ address }: Origin): string {
  const parsed = parseAddress(address ?? "");
  return parsed ? subscriberOf(parsed) : "unknown";
}

/** Guests use up the same query slots as the organization's members. */
export function throttleGuest(siteId: string, question: string, origin: Origin): Promise<void> {
  return (question === "export" ? downloads : questions).consume(`${siteId} ${guestOf(origin)}`);
}
