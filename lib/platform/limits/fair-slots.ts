import { AppError } from "../errors";

interface SlotLimits {
  /** What is being rationed, in the plural, for the refusal. */
  name: string;
  total: number;
  perTenant: number;
  maxWaitingPerTenant: number;
  maxWaitMs: number;
}

interface Waiter {
  tenantId: string;
  start(): void;
}

export type WithSlot = <T>(tenantId: string, work: () => Promise<T>) => Promise<T>;

/** Rations work in this process. No tenant holds every slot, and a free one goes to whoever holds the fewest. */
export function fairSlots({ name, total, perTenant, maxWaitingPerTenant, maxWaitMs }: SlotLimits): WithSlot {
  const running: string[] = [];
  const waiting = new Set<Waiter>();
  const runningFor = (tenantId: string): number => running.filter((other) => other === tenantId).length;

  function admitNext(): void {
    const [next] = [...waiting].sort((a, b) => runningFor(a.tenantId) - runningFor(b.tenantId));
    if (!next || running.length >= total || runningFor(next.tenantId) >= perTenant) return;
    waiting.delete(next);
    running.push(next.tenantId);
    next.start();
  }

  function acquire(tenantId: string): Promise<void> {
    return new Promise((resolve, reject) => {
      const refuse = (): void =>
        reject(new AppError("rate_limited", `Too many ${name} at once. Try again shortly.`, { retryAfterSeconds: 5 }));
      if ([...waiting].filter((other) => other.tenantId === tenantId).length >= maxWaitingPerTenant) return refuse();
      const deadline = setTimeout(() => {
        waiting.delete(waiter);
        refuse();
      }, maxWaitMs);
      function start(): void {
        clearTimeout(deadline);
        resolve();
      }
      const waiter = { tenantId, start };
      waiting.add(waiter);
      admitNext();
    });
  }

  return async (tenantId, work) => {
    await acquire(tenantId);
    try {
      return await work();
    } finally {
      running.splice(running.indexOf(tenantId), 1);
      admitNext();
    }
  };
}
