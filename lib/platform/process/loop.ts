import { setMaxListeners } from "node:events";
import { setTimeout } from "node:timers/promises";
import { log } from "../monitoring/log";

export interface Stoppable {
  stop(): Promise<void>;
}

/** Decides how long a loop waits between two steps. `sleep` returns early when the loop is stopped. */
export type IdleWait = (sleep: (ms: number) => Promise<void>) => Promise<void>;

const FIRST_BACKOFF_MS = 250;
const LONGEST_BACKOFF_MS = 5000;

/** About once a minute, so that a long outage does not fill the log. */
const LOG_EVERY_NTH_FAILURE = 12;

/** Repeats a step until stopped: at once if it returns true, otherwise after `idle`. Failures back off. */
export function startLoop(name: string, idle: number | IdleWait, step: () => Promise<boolean>): Stoppable {
  const stopping = new AbortController();
  // A loop that is woken early leaves its timer running. Several such timers would make Node warn of a listener leak.
  setMaxListeners(0, stopping.signal);
  const sleep = (ms: number): Promise<void> => setTimeout(ms, undefined, { signal: stopping.signal }).catch(() => {});
  const waitWhileIdle = (): Promise<void> => (typeof idle === "number" ? sleep(idle) : idle(sleep));

  async function repeat(): Promise<void> {
    let failures = 0;
    while (!stopping.signal.aborted) {
      try {
        const hasMore = await step();
        if (failures > 0) log().info(`${name} recovered`);
        failures = 0;
        if (!hasMore) await waitWhileIdle();
      } catch (error) {
        if (failures % LOG_EVERY_NTH_FAILURE === 0) log().error({ err: error }, `${name} failed and will retry`);
        await sleep(Math.min(FIRST_BACKOFF_MS * 2 ** failures, LONGEST_BACKOFF_MS));
        failures++;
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

/** Repeats work with a fixed pause in between. */
export function startChore(name: string, pauseMs: number, work: () => Promise<void>): Stoppable {
  return startLoop(name, pauseMs, async () => {
    await work();
    return false;
  });
}
