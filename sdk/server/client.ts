import { type QueuedEvent, sendAnalytics, type TrackOptions } from "./analytics";
import { type BatchOptions, createBatcher, warn } from "./batcher";
import { type ConnectionOptions, connect, GatehouseError } from "./connection";
import { type Links, linksOn } from "./links";
import { cookieOf, type Visit } from "./visit";

export interface ClientOptions extends ConnectionOptions, BatchOptions {}

export type { TrackOptions };

/** The fields of `POST /api/v1/events`. With `request`, the click id and browser id come from its cookies. */
export interface PersonEvent {
  request?: Visit;
  event_name?: string;
  click_id?: string;
  visitor_id?: string;
  anonymous_id?: string;
  person_external_id?: string;
  person_email?: string;
  person_name?: string;
  properties?: Record<string, unknown>;
  connector_signals?: Record<string, string>;
  ad_consent?: boolean;
  site_id?: string;
  url?: string;
  occurred_at?: string;
  idempotency_key?: string;
}

export interface Payment extends PersonEvent {
  amount_cents: number;
  currency: string;
}

export interface Client {
  /** A pageview or custom event in the site's analytics. */
  track(name: string, options?: TrackOptions): Promise<void>;
  identify(person: PersonEvent): Promise<void>;
  lead(event: PersonEvent): Promise<void>;
  sale(event: Payment): Promise<void>;
  refund(event: Payment): Promise<void>;
  links: Links;
  /** Sends all that is waiting. This happens by itself when the process runs out of work, but not on a signal. */
  flush(): Promise<void>;
}

interface BatchAnswer {
  results: { error?: { code: string; message: string } }[];
}

export function createClient(options: ClientOptions = {}): Client {
  const connection = connect(options);
  const giveUp = (error: Error): Promise<void> =>
    options.sync ? Promise.reject(error) : Promise.resolve((options.onError ?? warn)(error));

  const analytics = createBatcher<QueuedEvent>(options, (events) => sendAnalytics(connection, events, giveUp));

  const people = createBatcher<PersonEvent>(options, async (events) => {
    const { results } = await connection.call<BatchAnswer>("POST", "/api/v1/events/batch", { events });
    for (const [index, { error }] of results.entries()) {
      const event = events[index];
      // A cookie can hold anything, and a sale is worth more than its attribution.
      if (error?.code === "not_found" && event?.click_id) await people.add({ ...event, click_id: undefined });
      else if (error) await giveUp(new GatehouseError(error.message, 422));
    }
  });

  function record(event_type: string): (event: PersonEvent) => Promise<void> {
    return ({ request, ...fields }) => {
      const browserId = request && cookieOf(request, "gh_vid");
      const cookies = request && {
        click_id: cookieOf(request, "gh_id")?.slice(0, 100),
        anonymous_id: browserId?.match(/^.{16,64}$/)?.[0],
      };
      // A key of the caller's own may be sent again later, and must then come with the same body.
      const stamp = !fields.idempotency_key && {
        idempotency_key: crypto.randomUUID(),
        occurred_at: new Date().toISOString(),
      };
      return people.add({ ...cookies, ...stamp, ...fields, event_type } as PersonEvent);
    };
  }

  return {
    track: (name, event) => analytics.add({ ...event, name, event_id: crypto.randomUUID() }),
    identify: record("identify"),
    lead: record("lead"),
    sale: record("sale"),
    refund: record("refund"),
    links: linksOn(connection),
    flush: () => Promise.all([analytics.flush(), people.flush()]).then(() => {}),
  };
}
