import { findOrAddDomain } from "@/lib/links/domains/add-link-domain";
import { generateKey, liveKeyOf, ROOT_KEY } from "@/lib/links/link-key";
import { refuseLoops } from "@/lib/links/refuse-loops";
import { columnsFor, lockLinks } from "@/lib/links/save-link";
import { appHostname, newKeyClaim, sharedHostname } from "@/lib/links/short-url";
import { isAppError } from "@/lib/platform/errors";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Link, Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { limitReached, roomFor } from "@/lib/usage/require-room";
import type { ImportRun } from "../importer";
import type { ReadLink } from "./read-link";

const BATCH_SIZE = 200;
const LOOP_CHECKS_PER_BATCH = 25;

type KeyedLink = ReadLink & { key: string; liveKey: string };
type Refuse = (link: ReadLink, message: string) => void;

/** What one batch leaves for the next to know. */
interface Progress {
  run: ImportRun;
  refuse: Refuse;
  refusedDomains: Map<string, string>;
  live: Map<string, KeyedLink>;
  externalIds: Set<string>;
}

function addressOf({ domain, liveKey }: Pick<Link, "domain" | "liveKey">): string {
  return `${domain}/${liveKey}`;
}

function clashMessage(key: string, holder: string, where: string): string {
  return holder === key
    ? `The key "${key}" is taken ${where}.`
    : `The key "${key}" differs only in case from "${holder}" ${where}, and keys ignore case.`;
}

/** Claims keys on the instance's own host, and returns those that are now the organization's. */
async function claimKeys(db: Transaction, organizationId: string, links: KeyedLink[]): Promise<Set<string>> {
  // In order, so that two organizations' imports wait for each other and do not deadlock.
  const keys = links
    .filter(({ domain }) => !domain)
    .map(({ liveKey }) => liveKey)
    .sort();
  await db.linkKeyClaim.createMany({ data: keys.map((key) => newKeyClaim(key, organizationId)), skipDuplicates: true });
  return new Set((await db.linkKeyClaim.findMany({ where: { key: { in: keys } } })).map(({ key }) => key));
}

/** Adds the links' domains, and returns why any could not be. */
async function addDomains(
  unit: UnitOfWork,
  { record, findings }: ImportRun,
  links: ReadLink[],
): Promise<Map<string, string>> {
  const refusals = new Map<string, string>();
  for (const hostname of new Set(links.map(({ domain }) => domain).filter(Boolean))) {
    try {
      const { provenHostname } = await findOrAddDomain(unit, record.organizationId, hostname);
      if (!provenHostname) findings.note(`Links on ${hostname} are kept, and will work once you verify that domain.`);
    } catch (error) {
      if (!isAppError(error)) throw error;
      refusals.set(hostname, error.message);
    }
  }
  return refusals;
}

/** Only a link that leads to one of our own hosts can be part of a loop. */
function mayLoop({ fields }: KeyedLink, ownHosts: Set<string>): boolean {
  const { url, expired_url, ios_url, android_url, targets, variants } = fields;
  const urls = [
    url,
    expired_url,
    ios_url,
    android_url,
    ...[...(targets ?? []), ...(variants ?? [])].map((other) => other.url),
  ];
  return urls.some((one) => one && ownHosts.has(new URL(one).hostname.replace(/\.$/, "")));
}

async function dropLoops(db: Transaction, { run, refuse }: Progress, links: KeyedLink[]): Promise<void> {
  for (const link of links) {
    const where = { importId: run.record.id, domain: link.domain, liveKey: link.liveKey };
    const stored = await db.link.findFirst({ where });
    if (!stored) continue;
    try {
      await refuseLoops(db, stored);
    } catch (error) {
      if (!isAppError(error)) throw error;
      await db.link.delete({ where: { id: stored.id } });
      refuse(link, error.message);
      run.findings.tally.rows--;
    }
  }
}

/** A link whose address is taken is reported, and replaces nothing. */
async function storeBatch(db: Transaction, progress: Progress, links: ReadLink[]): Promise<void> {
  const { run, refuse, refusedDomains, live, externalIds } = progress;
  const { id: importId, organizationId } = run.record;
  const batch = links.map((link): KeyedLink => {
    const key = link.fields.key ?? generateKey();
    return { ...link, key, liveKey: liveKeyOf(key) };
  });
  const select = { domain: true, key: true, liveKey: true } as const;
  const found = await db.link.findMany({ where: { liveKey: { in: batch.map(({ liveKey }) => liveKey) } }, select });
  const existing = new Map(found.map((link) => [addressOf(link), link.key]));
  const claimed = await claimKeys(db, organizationId, batch);

  const room = await roomFor(db, organizationId, "links");

  function obstacleTo(link: KeyedLink): string | undefined {
    const { key, liveKey, domain, isArchived, fields } = link;
    const [earlier, holder] = [live.get(addressOf(link)), existing.get(addressOf(link))];
    if (earlier && !isArchived) return clashMessage(key, earlier.key, `on line ${earlier.line}`);
    if (holder && !earlier) return clashMessage(key, holder, "among your links");
    if (fields.external_id && externalIds.has(fields.external_id)) return "An earlier line has this external id.";
    if (!isArchived && room.free < 1) return limitReached("links", room.limit).message;
    if (domain) return refusedDomains.get(domain);
    if (liveKey === ROOT_KEY) return "A link on a bare domain needs a domain of your own.";
    return claimed.has(liveKey) ? undefined : `The key "${key}" is taken on ${sharedHostname()}.`;
  }

  const data: Prisma.LinkCreateManyInput[] = [];
  for (const link of batch) {
    const { fields, domain, key, liveKey, createdAt, clicks, isArchived } = link;
    const obstacle = obstacleTo(link);
    const columns =
      obstacle ??
      (await columnsFor(db, fields).catch((error) => (isAppError(error) ? error.message : Promise.reject(error))));
    if (typeof columns === "string") {
      refuse(link, columns);
      continue;
    }
    const state = isArchived ? { archivedAt: new Date() } : { liveKey };
    data.push({
      ...columns,
      ...state,
      url: fields.url,
      organizationId,
      importId,
      domain,
      key,
      createdAt,
      importedClicks: clicks,
    });
    if (!isArchived) {
      live.set(addressOf(link), link);
      room.free--;
    }
    if (fields.external_id) externalIds.add(fields.external_id);
  }
  run.findings.tally.rows += (await db.link.createMany({ data })).count;
}

/** Takes back the links of an import that did not finish. */
export async function removeImportedLinks(transact: Transact, importId: string): Promise<void> {
  const removeBatch = ({ db }: UnitOfWork): Promise<number> =>
    db.$executeRaw`DELETE FROM "Link" WHERE id = ANY(ARRAY(SELECT id FROM "Link" WHERE "importId" = ${importId}::uuid LIMIT 2000))`;
  while ((await transact(removeBatch)) > 0);
}

/** Commits in small batches, so that the organization can go on editing its links meanwhile. */
export async function storeLinks(run: ImportRun, links: ReadLink[], doneBefore: number): Promise<void> {
  const { findings, record } = run;
  const refuse: Refuse = ({ file, line }, message) => findings.refuse(file, line, `${file}, line ${line}: ${message}`);
  const progress: Progress = { run, refuse, refusedDomains: new Map(), live: new Map(), externalIds: new Set() };
  const commitLocked = (done: number, work: (unit: UnitOfWork) => Promise<void>): Promise<void> =>
    run.commit(done, async (unit) => {
      await lockLinks(unit.db, record.organizationId);
      await work(unit);
    });

  // An attempt that was cut off starts again from the top, so that its report is whole.
  await removeImportedLinks(run.transact, record.id);
  await commitLocked(doneBefore, async (unit) => {
    progress.refusedDomains = await addDomains(unit, run, links);
  });
  for (let offset = 0; offset < links.length; offset += BATCH_SIZE) {
    const done = doneBefore + ((1 - doneBefore) * offset) / links.length;
    await commitLocked(done, ({ db }) => storeBatch(db, progress, links.slice(offset, offset + BATCH_SIZE)));
  }

  const domains = await run.transact(({ db }) => db.linkDomain.findMany());
  const ownHosts = new Set([appHostname(), sharedHostname(), ...domains.map(({ hostname }) => hostname)]);
  const suspects = [...progress.live.values()].filter((link) => mayLoop(link, ownHosts));
  for (let offset = 0; offset < suspects.length; offset += LOOP_CHECKS_PER_BATCH) {
    await commitLocked(1, ({ db }) => dropLoops(db, progress, suspects.slice(offset, offset + LOOP_CHECKS_PER_BATCH)));
  }
}
