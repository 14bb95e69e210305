import { z } from "zod";
import { lockLinks } from "@/lib/links/save-link";
import { AppError, notFound } from "@/lib/platform/errors";
import { type Caller, callerCan } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";
import { importCancelled, importDeleted } from "./audit-actions";
import { CANCELLED, type ImportWithSite, importSchema, importTarget, presentImport } from "./import-schema";
import { purgeImportJob } from "./jobs";

const byId = z.object({ id: z.uuid() });
const access = { permission: "imports:write", allowsSiteKeys: true } as const;

async function findImport(db: Transaction, caller: Caller, id: string): Promise<ImportWithSite> {
  const record = await db.import.findFirst({
    where: { id, deletedAt: null, siteId: caller.key?.siteId ?? undefined },
    include: { site: true },
  });
  if (!record) throw notFound("Import");
  return record;
}

/** Waits for a write that is in flight, and no other follows. False if the import had already ended. */
async function stopImport({ db }: Pick<UnitOfWork, "db">, id: string): Promise<boolean> {
  const dropped = { rows: 0, arguments: null, notifyEmail: null, checkpoint: {}, report: {} };
  const data = { status: "failed", error: CANCELLED, finishedAt: new Date(), ...dropped } as const;
  return (await db.import.updateMany({ where: { id, finishedAt: null }, data })).count > 0;
}

export const getImport = defineOperation({
  name: "imports.get",
  summary: "Get an import's status, progress and report.",
  ...access,
  input: byId,
  output: importSchema,
  run: async ({ db, caller }, { id }) => presentImport(await findImport(db, caller, id)),
});

export const listImports = defineOperation({
  name: "imports.list",
  summary: "List imports, newest first: all of them, a site's, or those of links.",
  ...access,
  input: pageInput.extend({ domain: z.string().optional(), kind: importSchema.shape.kind.optional() }),
  output: pageSchema(importSchema),
  async run({ db, caller }, { domain, kind, limit, cursor }) {
    const siteId = domain ? (await findSite({ db, caller }, domain)).id : (caller.key?.siteId ?? undefined);
    const records = await db.import.findMany({
      where: { siteId, kind, deletedAt: null },
      include: { site: true },
      orderBy: [{ createdAt: "desc" }, { id: "desc" }],
      take: limit + 1,
      ...(cursor && { cursor: { id: cursor }, skip: 1 }),
    });
    return toPage(records, limit, ({ id }) => id, presentImport);
  },
});

export const cancelImport = defineOperation({
  name: "imports.cancel",
  summary: "Stop an unfinished import, and remove what it has written.",
  ...access,
  input: byId,
  output: importSchema,
  async run({ db, caller, audit, enqueue }, { id }) {
    const record = await findImport(db, caller, id);
    if (!(await stopImport({ db }, id))) throw new AppError("conflict", "This import has already ended.");
    await enqueue(purgeImportJob, { importId: id });
    audit(importCancelled, { target: importTarget(record), metadata: { source: record.source } });
    return presentImport(await findImport(db, caller, id));
  },
});

export const deleteImport = defineOperation({
  name: "imports.delete",
  summary: "Delete one import with its data. Links that it made are archived.",
  ...access,
  input: byId,
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit, enqueue }, { id }) {
    const record = await findImport(db, caller, id);
    await stopImport({ db }, id);
    await db.import.update({ where: { id }, data: { deletedAt: new Date() } });
    if (record.kind === "links") {
      if (!callerCan(caller, "links:write")) throw new AppError("forbidden", "This also needs the links:write scope.");
      await lockLinks(db, caller.organizationId);
      await db.link.updateMany({
        where: { importId: id, archivedAt: null },
        data: { archivedAt: new Date(), liveKey: null },
      });
    }
    await enqueue(purgeImportJob, { importId: id });
    audit(importDeleted, { target: importTarget(record), metadata: { source: record.source, rows: record.rows } });
    return { deleted: true as const };
  },
});
