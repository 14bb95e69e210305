import type { Visitor } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { type Identifier, isAnyForgotten } from "./identifiers";
import { mergeVisitor } from "./merge-visitor";
import { type Match, planIdentity } from "./plan-identity";

export type AdSignals = Record<string, string | undefined>;

/** What one request says about who someone is. The person's fields must have come with a secret key or a signature. */
export interface Sighting {
  at: Date;
  named?: Visitor;
  externalId?: string;
  email?: string;
  name?: string;
  browserId?: string;
  clickId?: string;
  /** A person whom only their server reports was first seen when they clicked. */
  clickedAt?: Date;
  adSignals?: AdSignals;
  adConsent?: boolean;
}

export interface Resolved {
  visitor: Visitor;
  /** When they were last seen before this. */
  previouslySeenAt?: Date;
}

function identifiersOf({ externalId, email, browserId, clickId }: Sighting): Identifier[] {
  const values = {
    external_id: externalId,
    email,
    browser: browserId,
    click: clickId,
    browser_click: browserId && clickId,
  };
  return Object.entries(values).flatMap(([kind, value]) => (value ? ({ kind, value } as Identifier) : []));
}

async function findMatches(
  db: Transaction,
  organizationId: string,
  identifiers: Identifier[],
): Promise<Match<Visitor>[]> {
  const found = await db.visitorIdentifier.findMany({
    where: { organizationId, OR: identifiers },
    include: { visitor: true },
  });
  // People share landing URLs, so a click identifies only the first browser that arrives with it.
  const isClaimed = found.some(({ kind }) => kind === "browser_click");
  return isClaimed ? found.filter(({ kind }) => !kind.endsWith("click")) : found;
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

async function attachIdentifiers(
  db: Transaction,
  { id: visitorId, organizationId }: Visitor,
  identifiers: Identifier[],
): Promise<void> {
  const data = identifiers.map((identifier) => ({ ...identifier, organizationId, visitorId }));
  await db.visitorIdentifier.createMany({ data, skipDuplicates: true });
  // On a shared device the browser goes with whoever signed in last. Earlier history stays where it is.
  const browser = identifiers.find(({ kind }) => kind === "browser");
  if (browser)
    await db.visitorIdentifier.updateMany({
      where: { organizationId, ...browser, visitorId: { not: visitorId } },
      data: { visitorId },
    });
}

/** Finds, merges or creates the visitor. Null if they have been forgotten. Needs `lockIdentities`. */
export async function resolveVisitor(
  db: Transaction,
  organizationId: string,
  sighting: Sighting,
): Promise<Resolved | null> {
  const identifiers = identifiersOf(sighting);
  if (await isAnyForgotten(db, organizationId, identifiers)) return null;

  const matches = await findMatches(db, organizationId, identifiers);
  if (sighting.named) matches.push({ kind: "visitor_id", visitor: sighting.named });
  const { survivor, merged } = planIdentity(sighting, matches);
  const known = [...(survivor ? [survivor] : []), ...merged.map(({ visitor }) => visitor)];
  const fields = combinedFields(known, sighting);
  const firstSeenAt = new Date(
    Math.min(...[sighting.at, sighting.clickedAt ?? [], survivor?.firstSeenAt ?? []].flat().map(Number)),
  );
  const visitor = survivor
    ? await db.visitor.update({ where: { id: survivor.id }, data: { ...fields, firstSeenAt } })
    : await db.visitor.create({ data: { ...fields, organizationId, firstSeenAt } });

  for (const duplicate of merged) await mergeVisitor(db, visitor, duplicate);
  await attachIdentifiers(db, visitor, identifiers);
  const { id, externalId, email, name } = visitor;
  if (externalId !== (survivor?.externalId ?? null) || email !== (survivor?.email ?? null)) {
    const data = { visitor_id: id, person_external_id: externalId, person_email: email, person_name: name };
    await publishEvents(db, organizationId, "visitor.identified", [{ data, visitorId: id }]);
  }
  return { visitor, previouslySeenAt: survivor?.lastSeenAt };
}
