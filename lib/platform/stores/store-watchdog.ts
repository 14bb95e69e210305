import { AppError } from "../errors";
import { waitAtMost } from "../limits/wait-at-most";

// A frozen store keeps its connections open and never answers, which looks just like slow work. So when a call takes
// long, the store is asked a trivial question. If that goes unanswered too, the waiting calls fail.

const CHECK_EVERY_MS = 200;
const SUSPECT_AFTER_MS = 750;
const PROBE_DEADLINE_MS = 3000;

interface WatchdogOptions {
  store: string;
  probe(): Promise<unknown>;
  /** How long a call may still wait while the store is known to be frozen. */
  graceMs: number;
}

interface Call {
  startedAt: number;
  fail(error: AppError): void;
}

/** Gives the work's result, or fails with `unavailable` within about four seconds of the store's freezing. */
export type Watch = <T>(work: Promise<T>) => Promise<T>;

export function storeWatchdog({ store, probe, graceMs }: WatchdogOptions): Watch {
  const calls = new Set<Call>();
  let timer: NodeJS.Timeout | undefined;
  let isFrozen = false;
  let isProbing = false;
  let probedAt = 0;

  async function runProbe(): Promise<void> {
    isProbing = true;
    // A refusal is an answer too: calls to a dead store fail by themselves.
    const answering = probe().then(
      () => true,
      () => true,
    );
    isFrozen = !(await waitAtMost(PROBE_DEADLINE_MS, answering));
    probedAt = Date.now();
    isProbing = false;
  }

  function check(): void {
    const [oldest] = calls;
    if (!oldest) {
      clearInterval(timer);
      timer = undefined;
      return;
    }
    const now = Date.now();
    const isSuspect = now - Math.max(oldest.startedAt, probedAt) >= SUSPECT_AFTER_MS;
    if (!isProbing && (isFrozen || isSuspect)) runProbe();
    if (!isFrozen) return;
    for (const call of calls) {
      if (now - call.startedAt < graceMs) return;
      calls.delete(call);
      call.fail(new AppError("unavailable", `${store} is not answering. Try again shortly.`, { retryAfterSeconds: 5 }));
    }
  }

  return (work) =>
    new Promise((resolve, reject) => {
      const call = { startedAt: Date.now(), fail: reject };
      calls.add(call);
      timer ??= setInterval(check, CHECK_EVERY_MS).unref();
      work.then(
        (result) => {
          calls.delete(call);
          resolve(result);
        },
        (error) => {
          calls.delete(call);
          reject(error);
        },
      );
    });
}
