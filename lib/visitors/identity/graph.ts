import type { Touch, Visitor } from "@/lib/platform/prisma/client";
import type { EventType } from "@/lib/webhooks/event-types";
import type { Identifier } from "./identifiers";

export type OwnedIdentifier = Identifier & { organizationId: string };

export type KnownTouch = Pick<Touch, "occurredAt" | "source" | "campaign" | "clickId">;

export type NewTouch = Omit<Touch, "lacksSite">;

export interface Announcement {
  organizationId: string;
  type: EventType;
  visitorId: string;
  data: object;
}

/**
 * The part of the identity graph that some sightings can reach. It is loaded at once, changed in memory and saved at
 * once, so a batch of any size takes the same few statements.
 */
export interface Graph {
  visitors: Map<string, Visitor>;
  /** Visitor ids, by `keyOf` their identifiers. One may have been merged since. */
  holders: Map<string, string>;
  /** The keys of forgotten people's identifiers. */
  forgotten: Set<string>;
  /** By visitor id: at least their latest touch, and those of the sightings' clicks. */
  touches: Map<string, KnownTouch[]>;

  changedVisitors: Set<Visitor>;
  changedIdentifiers: Map<string, OwnedIdentifier>;
  newTouches: NewTouch[];
  announcements: Announcement[];
}

export function keyOf(organizationId: string, { kind, value }: Identifier): string {
  return `${organizationId} ${kind} ${value}`;
}

/** The visitor with this id, or the one that they have been merged into. */
export function survivorOf(graph: Graph, id: string): Visitor {
  const visitor = graph.visitors.get(id);
  if (!visitor) throw new Error(`The visitor ${id} was not loaded.`);
  return visitor.mergedIntoId ? survivorOf(graph, visitor.mergedIntoId) : visitor;
}
