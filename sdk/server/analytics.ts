import type { Props, Revenue } from "../tracker/types";
import type { Connection, GatehouseError } from "./connection";
import { publicUrlOf, type Visit, visitorHeaders } from "./visit";

export interface TrackOptions {
  /** The visitor's request, which gives the page and who they are. */
  request?: Visit;
  url?: string;
  props?: Props;
  revenue?: Revenue;
}

export type QueuedEvent = TrackOptions & { name: string; event_id: string };

/** One request speaks for one visitor, so each visitor's events go together, in their order. */
export async function sendAnalytics(
  connection: Connection,
  queued: QueuedEvent[],
  giveUp: (error: Error) => Promise<void>,
): Promise<void> {
  const domain = connection.setting("domain");
  const byVisitor = new Map<string, object[]>();
  for (const { request, url, ...event } of queued) {
    const visitor = JSON.stringify(request ? visitorHeaders(request) : {});
    const page = url ?? (request ? publicUrlOf(request).href : `https://${domain}/`);
    const body = { ...event, domain, url: page, referrer: request?.headers.get("referer") };
    byVisitor.set(visitor, [...(byVisitor.get(visitor) ?? []), body]);
  }

  /** A batch is refused whole for one bad event, so it is halved until that one stands alone. */
  async function send(events: object[], headers: Record<string, string>): Promise<void> {
    await connection.call("POST", "/api/events", { events }, headers).catch(async (error: GatehouseError) => {
      if (error.isWorthRetrying) throw error;
      if (events.length === 1) return giveUp(error);
      await send(events.slice(0, events.length / 2), headers);
      await send(events.slice(events.length / 2), headers);
    });
  }
  await Promise.all([...byVisitor].map(([visitor, events]) => send(events, JSON.parse(visitor))));
}
