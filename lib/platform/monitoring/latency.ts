import { Histogram, Registry } from "prom-client";
import { perProcess } from "../process/per-process";

const BUCKET_SECONDS = [0.005, 0.025, 0.1, 0.25, 1, 2.5, 5, 20, 60, 600];

interface Latencies {
  registry: Registry;
  request: Histogram<"kind">;
  query: Histogram<"store">;
  job: Histogram<"job">;
  wait: Histogram<"pool">;
}

/** This process's histograms. No label names a tenant, so their size does not grow with the instance. */
export const latencies: () => Latencies = perProcess("latencies", () => {
  const registry = new Registry();
  const histogram = <Label extends string>(name: string, label: Label, help: string): Histogram<Label> =>
    new Histogram({
      name: `gatehouse_${name}`,
      help,
      labelNames: [label],
      buckets: BUCKET_SECONDS,
      registers: [registry],
    });
  return {
    registry,
    request: histogram("request_duration_seconds", "kind", "Time to answer a request."),
    query: histogram("query_duration_seconds", "store", "Time of a tenant's transaction or ClickHouse query."),
    job: histogram("job_duration_seconds", "job", "Time of one attempt at a job."),
    wait: histogram("pool_wait_seconds", "pool", "Time that a tenant waited for a connection or a slot."),
  };
});
