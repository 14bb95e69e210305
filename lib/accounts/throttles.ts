import { defineRateLimit, type RateLimit } from "@/lib/platform/limits/rate-limit";
import { parseAddress, subscriberOf } from "@/lib/platform/network/address";
import type { Origin } from "@/lib/platform/operations/caller";

/** Each window counts only what the shorter ones let through, so the wait grows as guessing goes on. */
function throttle(name: string, ...windows: [attempts: number, perSeconds: number][]): RateLimit {
  const limits = windows.map(([attempts, perSeconds]) =>
    defineRateLimit(`${name}-${perSeconds}`, () => ({ attempts, perSeconds })),
  );
  return {
    async consume(key: string): Promise<void> {
      for (const limit of limits) await limit.consume(key);
    },
    async reset(key: string): Promise<void> {
      for (const limit of limits) await limit.reset(key);
    },
  };
}

export const signInsByAddress = throttle("sign-in-address", [30, 60], [300, 3600]);
export const signInsByAccount = throttle("sign-in-account", [10, 300], [30, 3600], [100, 86_400]);
export const signUpsByAddress = throttle("sign-up-address", [30, 600]);
export const challengesByAddress = throttle("challenge-address", [60, 60]);
/** Codes and passwords typed by someone who is already half or wholly signed in. */
export const guessesByUser = throttle("guess-user", [5, 900], [20, 86_400]);
export const mailsByAddress = throttle("mail-address", [20, 900]);
/** Keyed by purpose and recipient. */
export const mailsByRecipient = throttle("mail-recipient", [3, 900]);

export function addressKey({ address }: Origin): string {
  const parsed = parseAddress(address ?? "");
  return parsed ? subscriberOf(parsed) : "unknown";
}
