import { parseAddress, subscriberOf } from "@/lib/platform/network/address";
import type { Origin } from "@/lib/platform/operations/caller";
import { defineRateLimit } from "@/lib/platform/rate-limit";

export const signInsByAddress = defineRateLimit("sign-in-address", () => ({ attempts: 30, perSeconds: 60 }));
export const signInsByAccount = defineRateLimit("sign-in-account", () => ({ attempts: 10, perSeconds: 300 }));
export const signUpsByAddress = defineRateLimit("sign-up-address", () => ({ attempts: 30, perSeconds: 600 }));

export function addressKey({ address }: Origin): string {
  const parsed = parseAddress(address ?? "");
  return parsed ? subscriberOf(parsed) : "unknown";
}
