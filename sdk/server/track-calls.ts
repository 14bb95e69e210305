import type { Props } from "../tracker/types";
import { warn } from "./batcher";
import type { Client, TrackOptions } from "./client";
import type { Visit } from "./visit";

export type CallEvent = TrackOptions & { name: string };

export interface CallTrackerOptions {
  /** If given, only calls with these names are tracked. */
  include?: string[];
  exclude?: string[];
  /** Returns the event to send, or nothing to drop it. */
  beforeSend?(event: CallEvent): CallEvent | null | undefined;
  /** Finds the visitor's request. By default it is the first argument that is a Request. */
  requestOf?(args: unknown[]): Visit | undefined | Promise<Visit | undefined>;
}

export interface CallDescription<Args, Result> {
  name: string;
  /** The result is absent when the call threw, as a redirect in Next.js does. */
  metadata?: Props | ((call: { args: Args; result?: Result }) => Props);
}

export type CallTracker = <Args extends unknown[], Result>(
  description: string | CallDescription<Args, Result>,
  action: (...args: Args) => Result | Promise<Result>,
) => (...args: Args) => Promise<Result>;

export function requestAmong(args: unknown[]): Visit | undefined {
  return args.find((argument) => argument instanceof Request);
}

/** Makes a wrapper for server actions and handlers. Each call becomes an event; tracking never changes what it returns or throws. */
export function createCallTracker(
  client: Client,
  { include, exclude, beforeSend, requestOf = requestAmong }: CallTrackerOptions = {},
): CallTracker {
  return (description, action) => {
    const { name, metadata } =
      typeof description === "string" ? { name: description, metadata: undefined } : description;
    const isTracked = (include?.includes(name) ?? true) && !exclude?.includes(name);
    return async (...args) => {
      let result: Awaited<ReturnType<typeof action>> | undefined;
      const send = async (): Promise<void> => {
        const built = {
          name,
          request: await requestOf(args),
          props: typeof metadata === "function" ? metadata({ args, result }) : metadata,
        };
        const event = beforeSend ? beforeSend(built) : built;
        if (event) await client.track(event.name, event);
      };
      try {
        result = await action(...args);
        return result;
      } finally {
        if (isTracked) await send().catch(warn);
      }
    };
  };
}
