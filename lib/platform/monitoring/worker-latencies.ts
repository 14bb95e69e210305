import { randomUUID } from "node:crypto";
import { ago, MINUTE } from "../durations";
import type { Prisma } from "../prisma/client";
import { crossTenantDatabase } from "../stores/cross-tenant-database";
import { writeInstanceValue } from "../stores/instance-values";
import { latencies } from "./latency";

// A worker answers no requests, so it leaves its histograms in PostgreSQL for the web process to serve.

const KEY_PREFIX = "worker-latencies ";
const OWN_KEY = KEY_PREFIX + randomUUID();
const ALL_WORKERS = { key: { startsWith: KEY_PREFIX } };

export async function publishWorkerLatencies(): Promise<void> {
  const histograms = await latencies().registry.getMetricsAsJSON();
  await writeInstanceValue(OWN_KEY, histograms as unknown as Prisma.InputJsonValue);
  await crossTenantDatabase().instanceValue.deleteMany({
    where: { ...ALL_WORKERS, updatedAt: { lt: ago(5 * MINUTE) } },
  });
}

export async function readWorkerLatencies(): Promise<object[]> {
  const rows = await crossTenantDatabase().instanceValue.findMany({ where: { ...ALL_WORKERS, NOT: { key: OWN_KEY } } });
  return rows.map(({ value }) => value as object);
}
