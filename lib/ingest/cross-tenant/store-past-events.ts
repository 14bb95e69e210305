import { DAY, MINUTE } from "@/lib/platform/durations";
import { notFound } from "@/lib/platform/errors";
import { whileDrainIsPaused } from "@/lib/platform/inbox/drain-inbox";
import { stageRows } from "@/lib/platform/inbox/staged-inserts";
import { type RowsByTable, shardOf } from "@/lib/platform/inbox/topic";
import { fairSlots } from "@/lib/platform/limits/fair-slots";
import { perProcess } from "@/lib/platform/process/per-process";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { OwnedRow } from "@/lib/platform/stores/tenant-clickhouse";
import { loadStoredVisits, rehomeStoredEvents } from "../backfill/stored-visits";
import { type WovenVisit, weaveVisits } from "../backfill/weave-visits";
import type { VisitorEvent } from "../tracked-event";
import { eventRow, type Visit, visitRow } from "../visit";
import { noteFirstEvent } from "./note-first-event";

/** Their ids must fit in one bound value. */
const VISITORS_PER_STEP = 4000;

// Each holds up the live events of a shard while it runs.
const slots = perProcess("backfill slots", () =>
  fairSlots({ name: "backfills", total: 3, perTenant: 2, maxWaitingPerTenant: 16, maxWaitMs: 2 * MINUTE }),
);

function groupBy<Item>(items: Item[], keyOf: (item: Item) => string): Map<string, Item[]> {
  const groups = new Map<string, Item[]>();
  for (const item of items) {
    const group = groups.get(keyOf(item));
    if (group) group.push(item);
    else groups.set(keyOf(item), [item]);
  }
  return groups;
}

/** A newer row replaces a visit only if id and UTC day are the same. */
function sortKeyOf({ fields }: Visit): string {
  return `${Math.floor((fields.start * 1000) / DAY)} ${fields.visit_id}`;
}

function rowsOf(siteId: string, woven: WovenVisit[]): RowsByTable {
  const visits = woven.flatMap(({ visit, replaces }) => [
    visitRow(siteId, visit),
    ...replaces
      .filter((old) => sortKeyOf(old) !== sortKeyOf(visit))
      .map((old) => ({ ...visitRow(siteId, old), version: old.fields.version + 1, is_deleted: 1 })),
  ]);
  const events = woven.flatMap(({ visit, events }) => events.map((event) => eventRow(siteId, visit, event)));
  return { events, visits };
}

async function stagePastEvents(db: Transaction, siteId: string, events: VisitorEvent[]): Promise<void> {
  const site = await db.site.findUnique({ where: { id: siteId } });
  if (!site) throw notFound("Site");
  const histories = [...groupBy(events, ({ visitorId }) => visitorId)];
  let earliest = Infinity;
  for (let offset = 0; offset < histories.length; offset += VISITORS_PER_STEP) {
    const step = histories.slice(offset, offset + VISITORS_PER_STEP);
    const nearby = await loadStoredVisits(
      site,
      step.flatMap(([, history]) => history),
    );
    const stored = groupBy(nearby, ({ fields }) => fields.visitor_id);
    const woven = step.flatMap(([visitorId, history]) => weaveVisits(stored.get(visitorId) ?? [], history));
    await rehomeStoredEvents(site, woven);
    await stageRows(db, shardOf(siteId), rowsOf(siteId, woven));
    for (const { visit } of woven) earliest = Math.min(earliest, visit.fields.start);
  }
  if (earliest < Infinity) await noteFirstEvent(db, site, new Date(earliest * 1000));
}

/**
 * Stores events of the past, given in order of arrival, and returns once they can be queried. They join the visits
 * that earlier calls stored. All are committed together, and then reach ClickHouse once.
 */
export function storePastEvents(site: OwnedRow, events: VisitorEvent[]): Promise<void> {
  return slots()(site.organizationId, async () => {
    await whileDrainIsPaused(site.id, (db) => stagePastEvents(db, site.id, events));
    // Pausing delivers what is staged.
    await whileDrainIsPaused(site.id, async () => {});
  });
}
