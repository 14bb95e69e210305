import { z } from "zod";
import { destinationsOf, hostsCovering, plainHost } from "@/lib/links/destination-hosts";
import { liveKeyOf } from "@/lib/links/link-key";
import { storedLink } from "@/lib/links/link-schema";
import { shortUrlOf } from "@/lib/links/short-url";
import { AppError } from "@/lib/platform/errors";
import { addToOutbox } from "@/lib/platform/jobs/outbox";
import { pageInput, toPage } from "@/lib/platform/operations/paging";
import type { Link, Takedown } from "@/lib/platform/prisma/client";
import { crossTenantDatabase } from "@/lib/platform/stores/cross-tenant-database";
import type { Transaction } from "@/lib/platform/stores/pools";
import { takedownLifted, takenDown } from "../audit-actions";
import { defineOperatorOperation, type Operator } from "../define-operator-operation";
import { byId, newestFirst, reasonSchema } from "../inputs";
import { tellOfTakedownJob } from "../jobs";
import { recordAct } from "../record-act";
import { findLinkAt } from "./find-sites-and-links";
import { labelOfHost, mailTakedown } from "./tell-of-takedown";

export interface TakedownView {
  id: string;
  short_url: string | null;
  host: string | null;
  organization_id: string | null;
  reason: string;
  created_at: string;
}

function presentTakedown({ id, host, domain, liveKey, organizationId, reason, createdAt }: Takedown): TakedownView {
  const short_url = liveKey && shortUrlOf({ domain: domain ?? "", key: liveKey });
  return { id, short_url, host, organization_id: organizationId, reason, created_at: createdAt.toISOString() };
}

/** Takes a pasted URL as well as a bare host. */
function hostIn(text: string): string {
  const url = text.includes("://") ? text : `https://${text.replace(/^\*?\./, "")}`;
  return URL.canParse(url) ? plainHost(new URL(url).hostname) : "";
}

const hostSchema = z
  .string()
  .trim()
  .overwrite(hostIn)
  .max(253)
  .regex(/^([\w-]+(\.[\w-]+)+|\[[\da-f:]+\])$/, "Enter a host, such as example.com");

/** A host may be written with escapes, so links with one there are looked at too. */
async function linksLeadingTo(host: string): Promise<Link[]> {
  const candidates = await crossTenantDatabase().$queryRaw<Link[]>`
    SELECT id, "organizationId", url, "expiredUrl", targets, variants FROM "Link", concat_ws(' ', url, "expiredUrl", targets, variants) AS text
    WHERE "archivedAt" IS NULL AND (strpos(lower(text), ${host}) > 0 OR text ~ '://[^/ ]*%')`;
  return candidates.filter((link) => destinationsOf(storedLink(link)).flatMap(hostsCovering).includes(host));
}

async function tellTenants(
  db: Transaction,
  links: Link[],
  notice: Takedown & { host: string; isLifted: boolean },
): Promise<void> {
  const domains = await db.linkDomain.findMany({ where: { notFoundUrl: { not: null } } });
  const fallbacks = domains.filter(({ notFoundUrl }) => hostsCovering(notFoundUrl ?? "").includes(notice.host));
  const tenantIds = [...new Set([...links, ...fallbacks].map(({ organizationId }) => organizationId))];
  const jobs = tenantIds.map((tenantId) => ({ organizationId: null, actorId: null, payload: { ...notice, tenantId } }));
  return addToOutbox(db, tellOfTakedownJob, jobs);
}

async function takeDownHost(operator: Operator, host: string, reason: string): Promise<Takedown> {
  const links = await linksLeadingTo(host);
  return crossTenantDatabase().$transaction(async (db) => {
    const [takedown] = await db.takedown.createManyAndReturn({ data: { host, reason }, skipDuplicates: true });
    if (!takedown) return db.takedown.findUniqueOrThrow({ where: { host } });
    await db.$executeRaw`DELETE FROM "LinkReport" WHERE "linkId" = ANY(${links.map(({ id }) => id)}::uuid[])`;
    await tellTenants(db, links, { ...takedown, host, isLifted: false });
    const target = { id: takedown.id, label: labelOfHost(host) };
    await recordAct(db, operator, takenDown, { target, metadata: { reason } });
    return takedown;
  });
}

async function takeDownLink(operator: Operator, shortUrl: string, reason: string): Promise<Takedown> {
  const link = await findLinkAt(shortUrl);
  const { id: linkId, organizationId, domain, key } = link;
  return crossTenantDatabase().$transaction(async (db) => {
    await db.linkReport.deleteMany({ where: { linkId } });
    const data = { organizationId, linkId, domain, liveKey: liveKeyOf(key), reason };
    const [takedown] = await db.takedown.createManyAndReturn({ data, skipDuplicates: true });
    if (!takedown) return db.takedown.findUniqueOrThrow({ where: { linkId } });
    await recordAct(db, operator, takenDown, {
      target: { id: linkId, label: shortUrlOf(link) },
      metadata: { reason },
      concerns: [{ organizationId }],
      notify: (unit) => mailTakedown(unit, organizationId, shortUrlOf(link), reason),
    });
    return takedown;
  });
}

/** Taking down what is down already gives that takedown, and tells nobody again. */
export const createTakedown = defineOperatorOperation({
  sudo: true,
  input: z.object({
    short_url: z.string().trim().max(2000).nullish(),
    host: hostSchema.nullish(),
    reason: reasonSchema,
  }),
  async run(operator, { short_url, host, reason }) {
    if (host && !short_url) return presentTakedown(await takeDownHost(operator, host, reason));
    if (short_url && !host) return presentTakedown(await takeDownLink(operator, short_url, reason));
    throw new AppError("invalid", "Give either short_url or host.");
  },
});

export const listTakedowns = defineOperatorOperation({
  input: pageInput,
  async run(_, page) {
    const takedowns = await crossTenantDatabase().takedown.findMany(newestFirst(page));
    return toPage(takedowns, page.limit, ({ id }) => id, presentTakedown);
  },
});

export const liftTakedown = defineOperatorOperation({
  sudo: true,
  input: byId,
  async run(operator, { id }) {
    const { host } = await crossTenantDatabase().takedown.findUniqueOrThrow({ where: { id } });
    const links = host ? await linksLeadingTo(host) : [];
    await crossTenantDatabase().$transaction(async (db) => {
      const takedown = await db.takedown.delete({ where: { id } });
      const { organizationId, linkId } = takedown;
      if (host) await tellTenants(db, links, { ...takedown, host, isLifted: true });
      await recordAct(db, operator, takedownLifted, {
        target: { id: linkId ?? id, label: host ? labelOfHost(host) : presentTakedown(takedown).short_url },
        metadata: {},
        concerns: organizationId ? [{ organizationId }] : [],
      });
    });
  },
});
