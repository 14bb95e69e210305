import { settings } from "@/lib/platform/config/settings";
import { hashPassword } from "@/lib/platform/crypto/password-hash";
import { fieldError } from "@/lib/platform/errors";
import type { Link, Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { requireRoomFor } from "@/lib/usage/require-room";
import { hasBlockedDestination } from "./cross-tenant/find-takedown";
import { BLOCKED_DESTINATION } from "./destination";
import { generateKey, liveKeyOf, ROOT_KEY } from "./link-key";
import { type LinkChanges, type NewLink, storedLink, UTM_NAMES } from "./link-schema";
import { refuseLoops } from "./refuse-loops";
import { isSharedHostname, newKeyClaim } from "./short-url";
import { applyTargets } from "./targets";

type Address = Pick<Link, "domain" | "key" | "liveKey">;

/** The checks below read before they write, so an organization's links are changed one transaction at a time. */
export async function lockLinks(db: Transaction, organizationId: string): Promise<void> {
  await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('links'), hashtext(${organizationId}))`;
}

async function domainOf(db: Transaction, given: string | null | undefined): Promise<string> {
  if (!given || isSharedHostname(given) || given === new URL(settings().BASE_URL).host) return "";
  if ((await db.linkDomain.count({ where: { hostname: given } })) > 0) return given;
  throw fieldError("invalid", "domain", `${given} is not one of your link domains. Add it first.`);
}

async function claimKey(
  db: Transaction,
  organizationId: string,
  domain: string,
  liveKey: string,
  ownId?: string,
): Promise<boolean> {
  if ((await db.link.count({ where: { domain, liveKey, id: { not: ownId } } })) > 0) return false;
  if (domain) return true;
  await db.linkKeyClaim.createMany({ data: newKeyClaim(liveKey, organizationId), skipDuplicates: true });
  // Another organization's claim is invisible here.
  return (await db.linkKeyClaim.count({ where: { key: liveKey } })) > 0;
}

async function claimAddress(
  db: Transaction,
  organizationId: string,
  wanted: LinkChanges,
  ownId?: string,
): Promise<Address> {
  const domain = await domainOf(db, wanted.domain);
  for (;;) {
    const key = wanted.key ?? generateKey();
    const liveKey = liveKeyOf(key);
    if (liveKey === ROOT_KEY && !domain) throw fieldError("invalid", "key", `${ROOT_KEY} needs a domain of your own.`);
    if (await claimKey(db, organizationId, domain, liveKey, ownId)) return { domain, key, liveKey };
    if (wanted.key) throw fieldError("conflict", "key", `The key "${key}" is taken.`);
  }
}

/** The columns that the changes set. Undefined leaves a column as it is. */
export async function columnsFor(
  db: Transaction,
  changes: LinkChanges,
  current?: Link,
): Promise<Partial<Prisma.LinkCreateManyInput>> {
  const { external_id: externalId, password } = changes;
  if (externalId && (await db.link.count({ where: { externalId, id: { not: current?.id } } })) > 0) {
    throw fieldError("conflict", "external_id", `Another link has the external id "${externalId}".`);
  }
  const stored = current && storedLink(current);
  const utm = UTM_NAMES.map((name) => [name, changes[name] === undefined ? stored?.utm[name] : changes[name]]);
  const targets = applyTargets(stored?.targets ?? [], changes);
  const expiredUrl = changes.expired_url === undefined ? current?.expiredUrl : changes.expired_url;
  const variants = (changes.variants === undefined ? stored?.variants : changes.variants) ?? [];
  if (await hasBlockedDestination({ url: changes.url ?? current?.url ?? "", expiredUrl, targets, variants })) {
    throw fieldError("invalid", "url", BLOCKED_DESTINATION);
  }
  return {
    url: changes.url,
    title: changes.title,
    type: changes.link_type,
    utm: Object.fromEntries(utm.filter(([, value]) => value)),
    targets,
    variants,
    ogTitle: changes.og_title,
    ogDescription: changes.og_description,
    ogImage: changes.og_image,
    forwardQuery: changes.forward_query,
    trackConversions: changes.track_conversions,
    passwordHash: password && (await hashPassword(password)),
    expiresAt: changes.expires_at,
    expiredUrl,
    tags: changes.tags ? [...new Set(changes.tags)] : (current?.tags ?? []),
    externalId,
    metadata: changes.metadata as Prisma.InputJsonObject | undefined,
  };
}

/** Needs `lockLinks`. A refusal leaves the transaction usable and no link behind, so a batch can go on. */
export async function insertLink(
  db: Transaction,
  organizationId: string,
  fields: NewLink,
  history: Partial<Pick<Link, "createdAt" | "importedClicks">> = {},
): Promise<Link> {
  await requireRoomFor(db, organizationId, "links");
  const columns = await columnsFor(db, fields);
  const address = await claimAddress(db, organizationId, fields);
  const link = await db.link.create({ data: { ...columns, ...address, ...history, url: fields.url, organizationId } });
  try {
    await refuseLoops(db, link);
    return link;
  } catch (error) {
    await db.link.delete({ where: { id: link.id } });
    throw error;
  }
}

/** Needs `lockLinks`. An archived link stays archived unless `restore` is set. */
export async function changeLink(
  db: Transaction,
  current: Link,
  changes: LinkChanges,
  restore: boolean,
): Promise<Link> {
  if (restore && current.archivedAt) await requireRoomFor(db, current.organizationId, "links");
  const isLive = restore || !current.archivedAt;
  const wanted = {
    domain: changes.domain === undefined ? current.domain : changes.domain,
    key: changes.key ?? current.key,
  };
  if (!isLive && (changes.key || changes.domain))
    throw fieldError("conflict", "key", "Restore the link before changing its address.");
  const address = isLive && {
    ...(await claimAddress(db, current.organizationId, wanted, current.id)),
    archivedAt: null,
  };
  const link = await db.link.update({
    where: { id: current.id },
    data: { ...(await columnsFor(db, changes, current)), ...address },
  });
  if (isLive) await refuseLoops(db, link);
  return link;
}
