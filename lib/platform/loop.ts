import { setMaxListeners } from "node:events";
import { setTimeout as pause } from "node:timers/promises";
import { log } from "./log";

export interface Stoppable {
  stop(): Promise<void>;
}

/** Waits between two steps. Its `pause` ends early when the loop is stopped. */
export type Rest = (pause: (ms: number) => Promise<void>) => Promise<void>;

const LONGEST_BACKOFF_MS = 5000;

/** Repeats a step until stopped: at once if it reports more to do, otherwise after a rest. Failures back off. */
export function startLoop(name: string, rest: number | Rest, step: () => Promise<boolean>): Stoppable {
  const stopping = new AbortController();
  // A rest that was cut short leaves its pause listening until that runs out.
  setMaxListeners(0, stopping.signal);
  const wait = (ms: number): Promise<void> => pause(ms, undefined, { signal: stopping.signal }).catch(() => {});

  async function repeat(): Promise<void> {
    let failures = 0;
    while (!stopping.signal.aborted) {
      try {
        const hasMore = await step();
        if (failures > 0) log().info(`${name} recovered`);
        failures = 0;
        if (!hasMore) await (typeof rest === "number" ? wait(rest) : rest(wait));
      } catch (error) {
        if (failures % 12 === 0) log().error({ err: error }, `${name} failed and will retry`);
        await wait(Math.min(250 * 2 ** failures++, LONGEST_BACKOFF_MS));
      }
    }
  }

  const finished = repeat();
  return {
    stop(): Promise<void> {
      stopping.abort();
      return finished;
    },
  };
}
