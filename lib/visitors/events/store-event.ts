import { hashSecret } from "@/lib/platform/crypto/secrets";
import { AppError, notFound } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import type { Prisma, Visitor, VisitorEvent } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { canonicalJson } from "@/lib/platform/text/canonical-json";
import { findSite } from "@/lib/sites/find-site";
import { matchableSignals } from "../ad-signals";
import { findVisitor } from "../find-visitor";
import { lockIdentities } from "../identity/identifiers";
import { loadGraph } from "../identity/load-graph";
import { resolveVisitor } from "../identity/resolve-visitor";
import { saveGraph } from "../identity/save-graph";
import { addClickTouch, findOwnClick, type OwnClick } from "../identity/touches";
import { announceEvent } from "./announce-event";
import type { RecordedEvent, ServerEvent } from "./event-schema";

/** A field that is null says the same as one that is absent. */
function bodyHashOf(given: ServerEvent): string {
  return hashSecret(canonicalJson(Object.fromEntries(Object.entries(given).filter(([, value]) => value != null))));
}

async function replayOf(db: Transaction, idempotencyKey: string, bodyHash: string): Promise<RecordedEvent | null> {
  const earlier = await db.visitorEvent.findFirst({ where: { idempotencyKey } });
  if (earlier && earlier.bodyHash !== bodyHash)
    throw new AppError("conflict", "This idempotency key was used with a different body.");
  return earlier && { event_id: earlier.id, visitor_id: earlier.visitorId, replayed: true };
}

/** Nobody, when the event names no one: an unattributed sale still counts towards the total. */
export async function visitorOf(
  db: Transaction,
  organizationId: string,
  given: ServerEvent,
  at: Date,
  click: OwnClick | undefined,
): Promise<Visitor | undefined> {
  const named = given.visitor_id ? await findVisitor(db, given.visitor_id) : undefined;
  if (!(named || click || given.anonymous_id || given.person_external_id || given.person_email)) return;
  const describesAnother =
    named?.externalId && given.person_external_id && named.externalId !== given.person_external_id;
  const person = {
    externalId: given.person_external_id ?? undefined,
    email: given.person_email ?? undefined,
    name: given.person_name ?? undefined,
  };
  const sighting = {
    organizationId,
    at,
    named,
    ...(!describesAnother && person),
    browserId: given.anonymous_id ?? undefined,
    clickId: click?.clickId,
    clickedAt: click && new Date(click.time),
    adSignals: matchableSignals(given.connector_signals ?? {}),
    adConsent: given.ad_consent ?? undefined,
  };
  const graph = await loadGraph(db, [sighting]);
  const resolved = resolveVisitor(graph, sighting);
  if (!resolved) throw new AppError("conflict", "This person has been forgotten, so nothing is recorded about them.");
  if (click) addClickTouch(graph, resolved.visitor, click);
  await saveGraph(db, graph);
  return resolved.visitor;
}

/** A refund is taken from whatever earned the sale that it most likely undoes: the last one in its currency. */
function refundedSale(
  db: Transaction,
  visitorId: string,
  currency: string,
  before: Date,
): Promise<VisitorEvent | null> {
  return db.visitorEvent.findFirst({
    where: { visitorId, type: "sale", currency, occurredAt: { lte: before } },
    orderBy: { occurredAt: "desc" },
  });
}

export async function storeEvent(db: Transaction, caller: Caller, given: ServerEvent): Promise<RecordedEvent> {
  const { organizationId } = caller;
  const { event_type: type, idempotency_key: idempotencyKey, amount_cents } = given;
  await lockIdentities(db, [organizationId]);
  const bodyHash = idempotencyKey ? bodyHashOf(given) : null;
  const replay = idempotencyKey && bodyHash && (await replayOf(db, idempotencyKey, bodyHash));
  if (replay) return replay;

  const site = given.site_id ? await findSite({ db, caller }, given.site_id) : undefined;
  const click = given.click_id ? await findOwnClick(db, organizationId, given.click_id) : undefined;
  if (click === null) throw notFound("Click");
  const occurredAt = new Date(given.occurred_at ?? Date.now());
  const visitor = await visitorOf(db, organizationId, given, occurredAt, click);

  const currency = amount_cents == null ? null : (given.currency ?? "USD");
  const sale =
    type === "refund" && visitor && currency ? await refundedSale(db, visitor.id, currency, occurredAt) : null;
  const event = await db.visitorEvent.create({
    data: {
      organizationId,
      visitorId: visitor?.id,
      originalVisitorId: visitor?.id,
      type,
      name: given.event_name,
      occurredAt,
      // The sender's clock may be behind ours, and a click that it names has certainly happened.
      attributedAt: sale?.attributedAt ?? new Date(Math.max(occurredAt.getTime(), click?.time ?? 0)),
      amount: amount_cents && type === "refund" ? -amount_cents : amount_cents,
      currency,
      properties: (given.properties ?? {}) as Prisma.InputJsonObject,
      url: given.url,
      siteId: site?.id ?? sale?.siteId,
      linkId: click?.linkId ?? sale?.linkId,
      idempotencyKey,
      bodyHash,
    },
  });
  await announceEvent(db, event, visitor, given);
  return { event_id: event.id, visitor_id: event.visitorId, replayed: false };
}
