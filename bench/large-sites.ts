import { randomUUID } from "node:crypto";
import { setTimeout as pause } from "node:timers/promises";
import { ago, DAY } from "@/lib/platform/durations";
import { clickhouse } from "@/lib/platform/stores/clickhouse";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import { findSitesBehind, sweepRollups } from "@/lib/stats/cross-tenant/sweep-rollups";
import { fillSite } from "./sample-traffic";
import type { Tenant } from "./target";

export interface SampleSite {
  id: string;
  domain: string;
  /** The dashboard's period that holds its events. */
  period: string;
}

const GOALS = [
  { goal_type: "event", event_name: "Signup" },
  { goal_type: "page", page_path: "/section-1/*" },
];

/** A site in Europe/Berlin with two goals, and events over 30 days or 12 months. One that a kept folder has is taken over. */
export async function sampleSite(tenant: Tenant, events: number, period: "30d" | "12mo"): Promise<SampleSite> {
  const domain = `events-${events}.example`;
  const { site } = crossTenantDatabase();
  const kept = await site.findUnique({ where: { domain } });
  if (kept) {
    await site.update({ where: { domain }, data: { organizationId: tenant.id } });
    return { id: kept.id, domain, period };
  }
  // Twelve months end with the last one, so this month's days come on top.
  const days = period === "30d" ? 30 : 364 + new Date().getUTCDate();
  // The rows come first, or the worker would start to sum up a site that is half filled.
  const id = randomUUID();
  await fillSite(id, period === "30d" ? events : (events * days) / 365, days);
  const firstEventAt = ago(days * DAY);
  await site.create({ data: { id, domain, organizationId: tenant.id, timezone: "Europe/Berlin", firstEventAt } });
  for (const goal of GOALS) await tenant.call("/api/v1/sites/goals", { site_id: domain, ...goal }, "PUT");
  return { id, domain, period };
}

/** Returns how many seconds the worker took. */
export async function untilRolledUp(): Promise<number> {
  const startedAt = Date.now();
  while ((await findSitesBehind()).length > 0) {
    await sweepRollups();
    await pause(3000);
  }
  return (Date.now() - startedAt) / 1000;
}

export async function bytesOnDisk(): Promise<{ rows: number; added: number }> {
  const result = await clickhouse().query({
    query: `SELECT sumIf(bytes_on_disk - secondary_indices_compressed_bytes, table != 'rollups') AS own, sum(bytes_on_disk) - own AS added
      FROM system.parts WHERE active AND table IN ('events', 'visits', 'rollups')`,
    format: "JSONEachRow",
  });
  const [sizes] = await result.json<{ own: string; added: string }>();
  return { rows: Number(sizes?.own), added: Number(sizes?.added) };
}
