import { GatehouseError } from "./connection";

export interface BatchOptions {
  /** Sends each item at once and lets failures through, instead of queueing. For tests. */
  sync?: boolean;
  flushIntervalMs?: number;
  /** Tries for each batch. */
  attempts?: number;
  /** Hears of whatever is given up on. It logs a warning by default. */
  onError?(error: Error): void;
}

export interface Batcher<Item> {
  /** Resolves at once and never rejects, unless `sync` is set. */
  add(item: Item): Promise<void>;
  flush(): Promise<void>;
}

const BATCH_SIZE = 100;
const MAX_WAITING = 10_000;
const LONGEST_RETRY_WAIT_MS = 30_000;

export function warn(error: Error): void {
  console.warn(`Gatehouse: ${error.message}`);
}

export async function withRetries<T>(
  attempts: number,
  work: () => Promise<T>,
  onRetry?: (error: Error) => void,
): Promise<T> {
  for (let attempt = 1; ; attempt++) {
    try {
      return await work();
    } catch (error) {
      if (attempt >= attempts || !(error instanceof GatehouseError && error.isWorthRetrying)) throw error;
      onRetry?.(error);
      const wait = Math.min(Math.max(error.retryAfterMs, 250 * 2 ** attempt), LONGEST_RETRY_WAIT_MS);
      await new Promise((resolve) => setTimeout(resolve, wait));
    }
  }
}

/** Gathers items and sends them in the background. `send` must be safe to repeat. */
export function createBatcher<Item>(options: BatchOptions, send: (items: Item[]) => Promise<unknown>): Batcher<Item> {
  const { sync, flushIntervalMs = 1000, attempts = 5, onError = warn } = options;
  const waiting: Item[] = [];
  let timer: ReturnType<typeof setTimeout> | undefined;
  let sending: Promise<void> | undefined;
  let dropped = 0;
  // Absent in edge runtimes. Signals are the app's own to handle, so it calls `flush` on those.
  const lifecycle = (globalThis as { process?: Partial<NodeJS.Process> }).process;

  async function drain(): Promise<void> {
    while (waiting.length > 0) {
      const batch = waiting.splice(0, BATCH_SIZE);
      await withRetries(attempts, () => send(batch)).catch(onError);
      if (dropped > 0) onError(new Error(`${dropped} items were dropped because ${MAX_WAITING} were already waiting.`));
      dropped = 0;
    }
  }

  function flush(): Promise<void> {
    clearTimeout(timer);
    timer = undefined;
    lifecycle?.off?.("beforeExit", flush);
    sending ??= drain()
      .catch(() => {})
      .finally(() => {
        sending = undefined;
      });
    return sending;
  }

  return {
    flush,
    async add(item) {
      if (sync) return void (await send([item]));
      if (waiting.length >= MAX_WAITING) dropped++;
      else if (waiting.push(item) >= BATCH_SIZE) void flush();
      else if (!timer) {
        timer = setTimeout(flush, flushIntervalMs);
        timer.unref?.();
        lifecycle?.once?.("beforeExit", flush);
      }
    },
  };
}
