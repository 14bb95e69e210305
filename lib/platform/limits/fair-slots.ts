import { AppError } from "../errors";
import { latencies } from "../monitoring/latency";

interface SlotLimits {
  /** What is being rationed, in the plural, for the refusal. */
  name: string;
  total: number;
  perTenant: number;
  /** The last few slots go only to tenants that have none, so that several busy tenants cannot take them all. */
  reserved?: number;
  maxWaitingPerTenant: number;
  maxWaitMs: number;
}

interface Tenant {
  running: number;
  /** Each lets one caller go ahead. Oldest first. */
  waiting: Set<() => void>;
}

export type WithSlot = <T>(tenantId: string, work: () => Promise<T>) => Promise<T>;

/** Rations work in this process. No tenant gets every slot, and a free one goes to whoever is using the fewest. */
export function fairSlots({
  name,
  total,
  perTenant,
  reserved = 0,
  maxWaitingPerTenant,
  maxWaitMs,
}: SlotLimits): WithSlot {
  const tenants = new Map<string, Tenant>();
  let free = total;

  function mayStart({ running, waiting }: Tenant): boolean {
    const mustLeaveFree = running === 0 ? 0 : reserved;
    return waiting.size > 0 && running < perTenant && free > mustLeaveFree;
  }

  function startWaiters(): void {
    for (;;) {
      const [next] = [...tenants.values()].filter(mayStart).sort((a, b) => a.running - b.running);
      const [start] = next?.waiting ?? [];
      if (!next || !start) return;
      next.waiting.delete(start);
      next.running++;
      free--;
      start();
    }
  }

  function refusal(): AppError {
    return new AppError("rate_limited", `Too many ${name} at once. Try again shortly.`, { retryAfterSeconds: 5 });
  }

  function acquire({ waiting }: Tenant): Promise<void> {
    return new Promise((resolve, reject) => {
      if (waiting.size >= maxWaitingPerTenant) throw refusal();
      const stopTimer = latencies().wait.startTimer({ pool: name });
      const deadline = setTimeout(() => {
        waiting.delete(start);
        stopTimer();
        reject(refusal());
      }, maxWaitMs);
      function start(): void {
        clearTimeout(deadline);
        stopTimer();
        resolve();
      }
      waiting.add(start);
      startWaiters();
    });
  }

  return async (tenantId, work) => {
    const tenant = tenants.get(tenantId) ?? { running: 0, waiting: new Set() };
    tenants.set(tenantId, tenant);
    let hasSlot = false;
    try {
      await acquire(tenant);
      hasSlot = true;
      return await work();
    } finally {
      if (hasSlot) {
        tenant.running--;
        free++;
      }
      // Moving it to the end of the map lets the others go first next time.
      tenants.delete(tenantId);
      if (tenant.running > 0 || tenant.waiting.size > 0) tenants.set(tenantId, tenant);
      startWaiters();
    }
  };
}
