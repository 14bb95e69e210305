import { saltsAt } from "@/lib/ingest/cross-tenant/salts";
import { addressMarkOf, visitorIdOf } from "@/lib/ingest/visitor-id";
import { DAY } from "@/lib/platform/durations";
import type { Address } from "@/lib/platform/network/address";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { hostOf } from "@/lib/sites/domain";
import { customerMarksAmong } from "@/lib/visitors/customer-addresses";

/** A log line of today has all that a visitor's id is made from, which ties the two without storing an address. */
export interface Today {
  /** Midnight in UTC, when the salt changed. */
  start: number;
  visitorIdOf(client: Address, userAgent: string): string;
  /** Those of these subscribers from whom a signed-in or paying customer has come. */
  customersAmong(db: Transaction, subscribers: string[]): Promise<Set<string>>;
}

export async function todayOn({ id: siteId, organizationId, domain }: Site): Promise<Today> {
  const { current: salt } = await saltsAt(Date.now());
  const hostname = hostOf(domain);
  return {
    start: salt.day * DAY,
    visitorIdOf: (client, userAgent) => visitorIdOf(salt, { siteId, address: client.toString(), userAgent, hostname }),
    async customersAmong(db, subscribers) {
      if (subscribers.length === 0) return new Set();
      const markOf = (subscriber: string): string => addressMarkOf(salt, organizationId, subscriber);
      const marks = await customerMarksAmong(db, organizationId, subscribers.map(markOf));
      return new Set(subscribers.filter((subscriber) => marks.has(markOf(subscriber))));
    },
  };
}
