import { v7 as uuidv7 } from "uuid";
import type { Visitor } from "@/lib/platform/prisma/client";
import { type Graph, keyOf, survivorOf } from "./graph";
import type { Identifier } from "./identifiers";
import { type Match, planIdentity } from "./plan-identity";
import { type AdSignals, identifiersOf, type Sighting } from "./sighting";

export interface Resolved {
  visitor: Visitor;
  /** When they were last seen before this. */
  previouslySeenAt?: Date;
}

function findMatches(graph: Graph, organizationId: string, identifiers: Identifier[]): Match<Visitor>[] {
  const found = identifiers.flatMap((identifier) => {
    const holder = graph.holders.get(keyOf(organizationId, identifier));
    return holder ? { kind: identifier.kind, visitor: survivorOf(graph, holder) } : [];
  });
  // People share landing URLs, so a click identifies only the first browser that arrives with it.
  const hasBrowserArrived = found.some(({ kind }) => kind === "browser_click");
  return hasBrowserArrived ? found.filter(({ kind }) => !kind.endsWith("click")) : found;
}

/** The survivor's fields once the duplicates and the sighting have been taken in; later knowledge wins. */
function combinedFields(
  known: Visitor[],
  sighting: Sighting,
): Pick<Visitor, "externalId" | "email" | "name" | "adConsent" | "lastSeenAt"> & { adSignals: AdSignals } {
  const sources = [...known.toSorted((a, b) => a.lastSeenAt.getTime() - b.lastSeenAt.getTime()), sighting];
  const latest = <Field extends "externalId" | "email" | "name" | "adConsent">(field: Field): Visitor[Field] =>
    (sources.findLast((source) => source[field] != null)?.[field] ?? null) as Visitor[Field];
  return {
    externalId: latest("externalId"),
    email: latest("email"),
    name: latest("name"),
    adConsent: latest("adConsent"),
    adSignals: Object.assign({}, ...sources.map(({ adSignals }) => adSignals)),
    lastSeenAt: new Date(Math.max(sighting.at.getTime(), ...known.map(({ lastSeenAt }) => lastSeenAt.getTime()))),
  };
}

function addVisitor(graph: Graph, { organizationId, at }: Sighting): Visitor {
  const visitor: Visitor = {
    id: uuidv7(),
    organizationId,
    externalId: null,
    email: null,
    name: null,
    firstSeenAt: at,
    lastSeenAt: at,
    adSignals: {},
    adConsent: null,
    mergedIntoId: null,
    mergedAt: null,
    mergeCause: null,
  };
  graph.visitors.set(visitor.id, visitor);
  graph.touches.set(visitor.id, []);
  return visitor;
}

function merge(graph: Graph, survivor: Visitor, { kind, visitor: duplicate }: Match<Visitor>): void {
  Object.assign(duplicate, { mergedIntoId: survivor.id, mergedAt: new Date(), mergeCause: kind });
  graph.changedVisitors.add(duplicate);
  graph.touches.get(survivor.id)?.push(...(graph.touches.get(duplicate.id) ?? []));
  const data = { visitor_id: survivor.id, merged_visitor_id: duplicate.id, cause: kind };
  graph.announcements.push({
    organizationId: survivor.organizationId,
    type: "visitor.merged",
    visitorId: survivor.id,
    data,
  });
}

function attachIdentifiers(graph: Graph, { id, organizationId }: Visitor, identifiers: Identifier[]): void {
  for (const identifier of identifiers) {
    const key = keyOf(organizationId, identifier);
    const holder = graph.holders.get(key);
    // On a shared device the browser goes with whoever signed in last. Earlier history stays where it is.
    const changesHands = holder !== id && identifier.kind === "browser";
    if (holder && !changesHands) continue;
    graph.holders.set(key, id);
    graph.changedIdentifiers.set(key, { organizationId, ...identifier });
  }
}

/** Finds, merges or creates the visitor in a graph that was loaded for this sighting. Null if they have been forgotten. */
export function resolveVisitor(graph: Graph, sighting: Sighting): Resolved | null {
  const { organizationId, at, clickedAt = at, named } = sighting;
  const identifiers = identifiersOf(sighting);
  if (identifiers.some((identifier) => graph.forgotten.has(keyOf(organizationId, identifier)))) return null;

  const matches = findMatches(graph, organizationId, identifiers);
  if (named) matches.push({ kind: "visitor_id", visitor: survivorOf(graph, named.id) });
  const { survivor, merged } = planIdentity(sighting, matches);
  const visitor = survivor ?? addVisitor(graph, sighting);
  const before = { ...visitor };
  const firstSeenAt = new Date(Math.min(at.getTime(), clickedAt.getTime(), visitor.firstSeenAt.getTime()));
  Object.assign(visitor, combinedFields([visitor, ...merged.map((match) => match.visitor)], sighting), { firstSeenAt });
  graph.changedVisitors.add(visitor);

  for (const duplicate of merged) merge(graph, visitor, duplicate);
  attachIdentifiers(graph, visitor, identifiers);
  const { id, externalId, email, name } = visitor;
  if (externalId !== before.externalId || email !== before.email) {
    const data = { visitor_id: id, person_external_id: externalId, person_email: email, person_name: name };
    graph.announcements.push({ organizationId, type: "visitor.identified", visitorId: id, data });
  }
  return { visitor, previouslySeenAt: survivor && before.lastSeenAt };
}
