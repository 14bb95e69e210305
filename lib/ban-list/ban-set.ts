import {
  type Address,
  type AddressRange,
  isInRanges,
  parseAddressRange,
  subscriberOf,
} from "@/lib/platform/network/address";

export interface Bans {
  has(address: Address): boolean;
}

/** Bans in the form in which each request is tested against them. Entries lapse by themselves. */
export class BanSet implements Bans {
  private readonly bySubscriber: Map<string, number> = new Map();
  private readonly ranges: { range: AddressRange; until: number }[] = [];

  constructor(bans: { address: string; expiresAt: Date }[]) {
    for (const { address, expiresAt } of bans) {
      const until = expiresAt.getTime();
      const range = address.includes("/") && !address.endsWith("/64") && parseAddressRange(address);
      if (range) this.ranges.push({ range, until });
      else this.bySubscriber.set(address, Math.max(until, this.bySubscriber.get(address) ?? 0));
    }
  }

  has(address: Address, now: number = Date.now()): boolean {
    if (this.bySubscriber.size > 0 && (this.bySubscriber.get(subscriberOf(address)) ?? 0) > now) return true;
    return this.ranges.some(({ range, until }) => until > now && isInRanges(address, [range]));
  }
}
