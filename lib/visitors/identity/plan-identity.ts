import type { IdentifierKind, Visitor } from "@/lib/platform/prisma/client";

export type Candidate = Pick<Visitor, "id" | "externalId" | "email" | "firstSeenAt">;

/** A signal of the request that led to a known visitor. `visitor_id` is one that the caller named outright. */
export interface Match<Known extends Candidate = Candidate> {
  kind: IdentifierKind | "visitor_id";
  visitor: Known;
}

export interface IdentityPlan<Known extends Candidate> {
  /** The oldest of the visitors who are this person. Absent when a new one is needed. */
  survivor?: Known;
  merged: Match<Known>[];
}

const STRONGEST_FIRST: Match["kind"][] = ["visitor_id", "external_id", "email", "browser", "browser_click", "click"];

function differ(a: string | null | undefined, b: string | null | undefined): boolean {
  return Boolean(a && b && a !== b);
}

/**
 * Decides which of the matched visitors are the person described. Two external ids never merge. A browser or a click
 * can be shared, so neither joins two people whose emails differ, unless their external id says that they are one.
 */
export function planIdentity<Known extends Candidate>(
  person: { externalId?: string; email?: string },
  matches: Match<Known>[],
): IdentityPlan<Known> {
  let { externalId, email } = person;
  const accepted = new Map<string, Match<Known>>();
  for (const match of matches.toSorted((a, b) => STRONGEST_FIRST.indexOf(a.kind) - STRONGEST_FIRST.indexOf(b.kind))) {
    const { kind, visitor } = match;
    const isWeak = STRONGEST_FIRST.indexOf(kind) > STRONGEST_FIRST.indexOf("email");
    if (accepted.has(visitor.id) || differ(externalId, visitor.externalId) || (isWeak && differ(email, visitor.email)))
      continue;
    accepted.set(visitor.id, match);
    externalId ??= visitor.externalId ?? undefined;
    email ??= visitor.email ?? undefined;
  }
  const [oldest, ...others] = [...accepted.values()].sort(
    (a, b) => a.visitor.firstSeenAt.getTime() - b.visitor.firstSeenAt.getTime(),
  );
  return { survivor: oldest?.visitor, merged: others };
}
