import { z } from "zod";
import { AppError, fieldError, notFound } from "@/lib/platform/errors";
import { type Caller, callerCan, onSite } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { serialIdSchema } from "@/lib/platform/operations/form-input";
import { pageSchema, toPage } from "@/lib/platform/operations/paging";
import type { Annotation, Prisma, Site } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite, lockSite, ownedBy } from "@/lib/sites/find-site";
import { annotationFields, annotationSchema, presentAnnotation, presentMark, readMoment } from "./annotation";
import { annotationCreated, annotationDeleted, annotationUpdated } from "./audit-actions";

/** For the site's own notes, and again for each person's. */
const MAX_NOTES = 500;

const onAnnotation = z.object({ domain: z.string(), id: serialIdSchema });

export function visibleTo(caller: Caller, site: Site): Prisma.AnnotationWhereInput {
  return { siteId: site.id, OR: [{ ownerId: null }, { ownerId: caller.userId }] };
}

async function findAnnotation(db: Transaction, caller: Caller, site: Site, id: number): Promise<Annotation> {
  const annotation = await db.annotation.findFirst({ where: { ...visibleTo(caller, site), id } });
  if (!annotation) throw notFound("Annotation");
  return annotation;
}

/** Anybody who reads a dashboard may keep personal notes on it. A key that only reads changes nothing. */
function requireMayWrite(caller: Caller, { siteId, ownerId }: Pick<Annotation, "siteId" | "ownerId">): void {
  if (callerCan(onSite(caller, siteId), "sites:write") || (ownerId && !caller.key)) return;
  throw new AppError(
    "forbidden",
    caller.key ? "This API key lacks the sites:write scope." : "Your role allows personal notes only.",
  );
}

async function requireRoom(db: Transaction, site: Site, ownerId: string | null): Promise<void> {
  await lockSite(db, site);
  if ((await db.annotation.count({ where: { siteId: site.id, ownerId } })) < MAX_NOTES) return;
  throw new AppError("invalid", `A site has at most ${MAX_NOTES} notes, and as many of each person's own.`);
}

function refuseSharedPersonal({ ownerId, isShared }: Pick<Annotation, "ownerId" | "isShared">): void {
  if (ownerId && isShared) throw fieldError("invalid", "shared", "A personal note cannot be shared.");
}

function targetOf({ id, note }: Annotation): { id: string; label: string } {
  return { id: String(id), label: note };
}

export const listAnnotations = defineOperation({
  name: "annotations.list",
  summary: "List a site's notes and your personal ones, the last written first.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: z.object({
    domain: z.string(),
    limit: z.coerce
      .number()
      .int()
      .min(1)
      .max(2 * MAX_NOTES)
      .default(2 * MAX_NOTES),
    cursor: serialIdSchema.optional(),
  }),
  output: pageSchema(annotationSchema),
  async run({ db, caller }, { domain, limit, cursor }) {
    const site = await findSite({ db, caller }, domain);
    const where = { ...visibleTo(caller, site), id: { lt: cursor } };
    const rows = await db.annotation.findMany({ where, orderBy: { id: "desc" }, take: limit + 1 });
    return toPage(
      rows,
      limit,
      ({ id }) => String(id),
      (row) => presentAnnotation(site, row),
    );
  },
});

export const getAnnotation = defineOperation({
  name: "annotations.get",
  summary: "Get one note.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: onAnnotation,
  output: annotationSchema,
  async run({ db, caller }, { domain, id }) {
    const site = await findSite({ db, caller }, domain);
    return presentAnnotation(site, await findAnnotation(db, caller, site, id));
  },
});

export const createAnnotation = defineOperation({
  name: "annotations.create",
  summary: "Put a note on a site's chart. A site note, or any note by a key, needs sites:write too.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: annotationFields.partial({ type: true, granularity: true, shared: true }).extend({ domain: z.string() }),
  output: annotationSchema,
  async run({ db, caller, audit }, { domain, note, type, granularity, datetime, shared: isShared = false }) {
    const site = await findSite({ db, caller }, domain);
    const ownerId = type === "personal" ? caller.userId : null;
    const data = { ...ownedBy(site), ...readMoment(datetime, site, granularity), note, ownerId, isShared };
    requireMayWrite(caller, data);
    refuseSharedPersonal(data);
    await requireRoom(db, site, ownerId);
    const annotation = await db.annotation.create({ data });
    if (!ownerId) audit(annotationCreated, { target: targetOf(annotation), metadata: site });
    return presentAnnotation(site, annotation);
  },
});

export const updateAnnotation = defineOperation({
  name: "annotations.update",
  summary: "Change a note.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: annotationFields.partial().extend(onAnnotation.shape),
  output: annotationSchema,
  async run({ db, caller, audit }, { domain, id, note, type, granularity, datetime, shared }) {
    const site = await findSite({ db, caller }, domain);
    const before = await findAnnotation(db, caller, site, id);
    const isPersonal = type ? type === "personal" : before.ownerId !== null;
    const ownerId = isPersonal ? caller.userId : null;
    const isMoved = datetime !== undefined || (granularity && granularity !== before.granularity);
    const moment = isMoved && readMoment(datetime ?? presentMark(site, before).local_datetime, site, granularity);
    const data = { siteId: site.id, ...moment, note, ownerId, isShared: shared ?? (before.isShared && !isPersonal) };
    requireMayWrite(caller, before);
    requireMayWrite(caller, data);
    refuseSharedPersonal(data);
    if (ownerId !== before.ownerId) await requireRoom(db, site, ownerId);
    const after = await db.annotation.update({ where: { id }, data });
    if (!ownerId) audit(annotationUpdated, { target: targetOf(after), metadata: site });
    else if (!before.ownerId) audit(annotationDeleted, { target: targetOf(before), metadata: site });
    return presentAnnotation(site, after);
  },
});

export const deleteAnnotation = defineOperation({
  name: "annotations.delete",
  summary: "Remove a note.",
  permission: "stats:read",
  allowsSiteKeys: true,
  input: onAnnotation,
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit }, { domain, id }) {
    const site = await findSite({ db, caller }, domain);
    const annotation = await findAnnotation(db, caller, site, id);
    requireMayWrite(caller, annotation);
    await db.annotation.delete({ where: { id } });
    if (!annotation.ownerId) audit(annotationDeleted, { target: targetOf(annotation), metadata: site });
    return { deleted: true as const };
  },
});
