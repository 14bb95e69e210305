import { type HiddenRows, loadHiddenRows } from "@/lib/deletions/hidden-rows";
import { hideVisits } from "@/lib/deletions/hide-rows";
import { DAY } from "@/lib/platform/durations";
import { notFound } from "@/lib/platform/errors";
import { rewriteSite } from "@/lib/platform/inbox/pause-drain";
import type { RowsByTable } from "@/lib/platform/inbox/topic";
import type { Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import type { OwnedRow } from "@/lib/platform/stores/tenant-clickhouse";
import { markRollupsStale } from "@/lib/rollups/mark-stale";
import { loadStoredEvents, loadStoredVisits } from "../backfill/stored-visits";
import { type WovenVisit, weaveVisits } from "../backfill/weave-visits";
import { TRAIT_COLUMNS, type VisitorEvent } from "../tracked-event";
import { eventRow, newVisitId, type Visit, visitRow } from "../visit";
import { noteFirstEvents } from "./note-first-event";

/** Their ids must fit in one bound value, and this process also answers live events between steps. */
const VISITORS_PER_STEP = 2000;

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

function hasSameTraits(a: Visit, b: Visit): boolean {
  return TRAIT_COLUMNS.every((column) => (a.traits[column] || "") === (b.traits[column] || ""));
}

/**
 * Events carry their visit's id and traits. When an earlier event changes those, or two visits turn out to be one,
 * the stored rows are hidden and written again as a new visit.
 */
function needsRewriting({ visit, replaces }: WovenVisit): boolean {
  return replaces.some((old) => sortKeyOf(old) !== sortKeyOf(visit) || !hasSameTraits(old, visit));
}

async function rowsOf(db: Transaction, site: Site, hidden: HiddenRows, woven: WovenVisit[]): Promise<RowsByTable> {
  const successors = new Map<string, Visit>();
  for (const { visit, replaces } of woven.filter(needsRewriting)) {
    visit.fields = { ...visit.fields, visit_id: newVisitId() };
    for (const old of replaces) successors.set(old.fields.visit_id, visit);
  }
  const replaced = woven.flatMap(({ replaces }) => replaces).filter(({ fields }) => successors.has(fields.visit_id));
  const copies = (await loadStoredEvents(site, hidden, replaced)).map((row) => {
    const successor = successors.get(row.visit_id);
    const traits = Object.fromEntries(TRAIT_COLUMNS.map((column) => [column, successor?.traits[column]]));
    return { ...row, ...traits, visit_id: successor?.fields.visit_id };
  });
  const added = woven.flatMap(({ visit, events }) => events.map((event) => eventRow(site, visit, event)));
  return {
    ...(await hideVisits(db, site, [...successors.keys()])),
    events: [...copies, ...added],
    visits: woven.map(({ visit }) => visitRow(site, visit)),
  };
}

/**
 * Stores events of the past, given in order of arrival, and returns once they can be queried. They join the visits
 * that earlier calls stored. All are committed together, and then reach ClickHouse once.
 */
export function storePastEvents(owner: OwnedRow, events: VisitorEvent[]): Promise<void> {
  return rewriteSite(owner, async (db, stage) => {
    const site = await db.site.findUnique({ where: { id: owner.id } });
    if (!site) throw notFound("Site");
    const hidden = await loadHiddenRows(db, [site]);
    const histories = [...groupBy(events, ({ visitorId }) => visitorId)];
    let earliest = Infinity;
    for (let offset = 0; offset < histories.length; offset += VISITORS_PER_STEP) {
      const step = histories.slice(offset, offset + VISITORS_PER_STEP);
      const nearby = await loadStoredVisits(
        site,
        hidden,
        step.flatMap(([, history]) => history),
      );
      const stored = groupBy(nearby, ({ fields }) => fields.visitor_id);
      const woven = step.flatMap(([visitorId, history]) => weaveVisits(stored.get(visitorId) ?? [], history));
      await stage(await rowsOf(db, site, hidden, woven));
      for (const { visit } of woven) earliest = Math.min(earliest, visit.fields.start);
    }
    if (earliest === Infinity) return;
    await noteFirstEvents(db, [{ site, at: new Date(earliest * 1000) }]);
    await markRollupsStale(db, [{ siteId: site.id, at: earliest }]);
  });
}
