import type { Address } from "@/lib/platform/network/address";
import type { StatsSite } from "@/lib/stats/stats-site";
import type { Conviction } from "../detect/apply-observation";
import type { LogWatcher } from "../detect/log-reader";
import type { Sender } from "../detect/sender";
import type { LoggedRequest } from "../logs/logged-request";
import type { AgentReader } from "./agents";
import { eventsOfVisitors } from "./visitor-events";
import type { Today } from "./visitor-ids";

export const MAX_BROWSERS = 100_000;
const BROWSERS_PER_ADDRESS = 200;

/** Remembers who browsed today, so that a dry run can say how many counted visitors share each address that it would ban. */
export class TodaysBrowsers implements LogWatcher {
  private readonly bySubscriber: Map<string, { client: Address; userAgent: string }[]> = new Map();
  private count: number = 0;

  constructor(
    private readonly agentOf: AgentReader,
    private readonly today: Today,
  ) {}

  get isEmpty(): boolean {
    return this.count === 0;
  }

  get isFull(): boolean {
    return this.count >= MAX_BROWSERS;
  }

  see({ time, userAgent }: LoggedRequest, { subscriber, client }: Sender): void {
    if (time < this.today.start || !userAgent || this.isFull) return;
    const { isBrowser, text } = this.agentOf(userAgent);
    const others = this.bySubscriber.get(subscriber) ?? [];
    const isSameClient = (other: Address): boolean => other === client || other.toString() === client.toString();
    if (!isBrowser || others.length >= BROWSERS_PER_ADDRESS) return;
    if (others.some((other) => other.userAgent === text && isSameClient(other.client))) return;
    this.bySubscriber.set(subscriber, [...others, { client, userAgent: text }]);
    this.count++;
  }

  /** By address, the visitors in today's figures who came from it. */
  async visitorsAt(site: StatsSite, convictions: Conviction[]): Promise<Map<string, number>> {
    const addressOfVisitor = new Map<string, string>();
    for (const { address } of convictions) {
      for (const { client, userAgent } of this.bySubscriber.get(address) ?? []) {
        addressOfVisitor.set(this.today.visitorIdOf(client, userAgent), address);
      }
    }
    const visitors = new Map<string, number>();
    for (const { id } of await eventsOfVisitors(site, this.today.start, [...addressOfVisitor.keys()])) {
      const address = addressOfVisitor.get(id) ?? "";
      visitors.set(address, (visitors.get(address) ?? 0) + 1);
    }
    return visitors;
  }
}
