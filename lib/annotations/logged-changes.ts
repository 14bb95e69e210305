import type { AuditEvent, Prisma, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { type Mark, presentMark } from "./annotation";

const MAX_OF_A_KIND = 200;

/** The fields of a custom event's metadata that may name its site, and those that describe a deploy. */
const SITE_FIELDS = ["site", "site_id", "domain"];
const DETAIL_FIELDS = ["note", "message", "version"];

function textsIn({ metadata }: AuditEvent, fields: string[]): string[] {
  const values = fields.map((field) => (metadata as Record<string, unknown>)[field]);
  return values.filter((value) => typeof value === "string" || typeof value === "number").map(String);
}

function sitesNamedBy(entry: AuditEvent): string[] {
  return [...textsIn(entry, SITE_FIELDS), ...(entry.targetType === "site" && entry.targetId ? [entry.targetId] : [])];
}

function describeDeploy(entry: AuditEvent): string {
  const [detail = entry.targetLabel] = textsIn(entry, DETAIL_FIELDS);
  return (detail ? `${entry.action}: ${detail}` : entry.action).slice(0, 255);
}

/** Without the rule's value, which may be somebody's address. */
function describeExclusion(entry: AuditEvent): string {
  const verb = entry.action === "exclusion.create" ? "Added" : "Removed";
  return `${verb} an exclusion rule (${textsIn(entry, ["kind"])})`;
}

/**
 * Notes for what the audit log says has happened to a site, newest first. They are derived on each read, so they cover
 * the past and go when the log is pruned. A deploy that names no site belongs to all.
 */
export async function loggedChanges(db: Transaction, site: Site): Promise<Mark[]> {
  if (!site.annotateChanges) return [];
  const latest = (where: Prisma.AuditEventWhereInput): Promise<AuditEvent[]> =>
    db.auditEvent.findMany({
      where: { ...where, streamId: site.organizationId, outcome: "success", occurredAt: { gte: site.createdAt } },
      orderBy: { sequence: "desc" },
      take: MAX_OF_A_KIND,
    });
  const domains = [site.domain, site.previousDomain ?? site.domain];
  const importIds = (await db.import.findMany({ where: { siteId: site.id }, select: { id: true } })).map(
    ({ id }) => id,
  );

  const imports = await latest({ action: "import.complete", targetId: { in: importIds } });
  const exclusions = await latest({
    action: { in: ["exclusion.create", "exclusion.delete"] },
    OR: domains.map((domain) => ({ metadata: { path: ["domain"], equals: domain } })),
  });
  const deploys = (await latest({ action: { startsWith: "deploy.", gte: "deploy", lt: "deploz" } })).filter((entry) => {
    const named = sitesNamedBy(entry);
    return named.length === 0 || named.some((name) => name === site.id || domains.includes(name));
  });

  const noted = [
    ...imports.map((entry) => ({ entry, note: `Imported history (${textsIn(entry, ["source"])})` })),
    ...exclusions.map((entry) => ({ entry, note: describeExclusion(entry) })),
    ...deploys.map((entry) => ({ entry, note: describeDeploy(entry) })),
  ];
  return noted
    .sort((a, b) => Number(b.entry.sequence - a.entry.sequence))
    .map(({ entry, note }) => presentMark(site, { note, granularity: "minute", datetime: entry.occurredAt }));
}
