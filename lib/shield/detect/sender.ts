import { type Address, parseAddressRanges, subscriberOf } from "@/lib/platform/network/address";
import type { AddressPolicy } from "../address-policy";

/** Who made a request. Most lines never need to know more than the subscriber, so the rest is worked out when asked for. */
export class Sender {
  /** What a ban would name. */
  readonly subscriber: string;
  private proxy?: boolean;
  private standing?: { protection?: string };

  constructor(
    readonly client: Address,
    private readonly policy: AddressPolicy,
  ) {
    this.subscriber = subscriberOf(client);
  }

  get isProxy(): boolean {
    this.proxy ??= this.policy.isProxy(this.client);
    return this.proxy;
  }

  /** Why it is never banned, if so. */
  get protection(): string | undefined {
    this.standing ??= { protection: parseAddressRanges([this.subscriber]).map(this.policy.protectionOf)[0] };
    return this.standing.protection;
  }
}
