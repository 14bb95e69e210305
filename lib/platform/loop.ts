import { setTimeout as pause } from "node:timers/promises";
import { log } from "./log";

export interface Stoppable {
  stop(): Promise<void>;
}

const LONGEST_BACKOFF_MS = 5000;

/** Repeats a step until stopped: at once if it reports more to do, otherwise after a rest. Failures back off. */
export function startLoop(name: string, restMs: number | (() => number), step: () => Promise<boolean>): Stoppable {
  const stopping = new AbortController();
  const rest = (ms: number): Promise<void> => pause(ms, undefined, { signal: stopping.signal }).catch(() => {});

  async function repeat(): Promise<void> {
    let failures = 0;
    while (!stopping.signal.aborted) {
      try {
        const hasMore = await step();
        if (failures > 0) log().info(`${name} recovered`);
        failures = 0;
        if (!hasMore) await rest(typeof restMs === "number" ? restMs : restMs());
      } catch (error) {
        if (failures % 12 === 0) log().error({ err: error }, `${name} failed and will retry`);
        await rest(Math.min(250 * 2 ** failures++, LONGEST_BACKOFF_MS));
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
