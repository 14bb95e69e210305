import { z } from "zod";
import { AppError, notFound } from "@/lib/platform/errors";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { download } from "@/lib/platform/http/download";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { pageInput, pageSchema, toPage } from "@/lib/platform/operations/paging";
import type { Prisma } from "@/lib/platform/prisma/client";
import type { Transaction } from "@/lib/platform/stores/pools";
import { findSite } from "@/lib/sites/find-site";
import { exportDeleted, exportDownloaded } from "./audit-actions";
import { aboutExport, type ExportWithSite, exportKey, exportSchema, presentExport } from "./export-schema";
import { removeExportJob } from "./jobs";

const byId = z.object({ id: z.uuid() });
const access = { permission: "exports:write", allowsSiteKeys: true } as const;

function visibleTo({ key }: Caller): Prisma.ExportWhereInput {
  return { expiresAt: { gt: new Date() }, siteId: key?.siteId ?? undefined };
}

async function findExport(db: Transaction, caller: Caller, id: string): Promise<ExportWithSite> {
  const record = await db.export.findFirst({ where: { ...visibleTo(caller), id }, include: { site: true } });
  if (!record) throw notFound("Export");
  return record;
}

export const getExport = defineOperation({
  name: "exports.get",
  summary: "Get an export's status.",
  ...access,
  input: byId,
  output: exportSchema,
  run: async ({ db, caller }, { id }) => presentExport(await findExport(db, caller, id)),
});

export const listExports = defineOperation({
  name: "exports.list",
  summary: "List the exports that have not expired, newest first.",
  ...access,
  input: pageInput.extend({ domain: z.string().optional(), kind: exportSchema.shape.kind.optional() }),
  output: pageSchema(exportSchema),
  async run({ db, caller }, { domain, kind, limit, cursor }) {
    const ofSite = domain ? { siteId: (await findSite({ db, caller }, domain)).id } : {};
    const records = await db.export.findMany({
      where: { ...visibleTo(caller), ...ofSite, kind, id: { lt: cursor } },
      include: { site: true },
      orderBy: { id: "desc" },
      take: limit + 1,
    });
    return toPage(records, limit, ({ id }) => id, presentExport);
  },
});

export const deleteExport = defineOperation({
  name: "exports.delete",
  summary: "Delete an export before it expires, or give up one that is under way.",
  ...access,
  input: byId,
  output: z.object({ deleted: z.literal(true) }),
  async run({ db, caller, audit, enqueue }, { id }) {
    const record = await findExport(db, caller, id);
    await db.export.delete({ where: { id } });
    await enqueue(removeExportJob, record);
    audit(exportDeleted, aboutExport(record));
    return { deleted: true as const };
  },
});

const openedSchema = z.object({ key: z.string(), file_name: z.string(), bytes: z.int() });

/** Authorizes and records a download; `downloadExport` then streams it. */
export const openExport = defineOperation({
  name: "exports.download",
  summary: "Download a completed export.",
  ...access,
  input: byId,
  output: openedSchema,
  async run({ db, caller, audit }, { id }) {
    const record = await findExport(db, caller, id);
    if (record.status !== "completed") throw new AppError("conflict", record.error ?? "This export is not ready yet.");
    audit(exportDownloaded, aboutExport(record));
    return { ...presentExport(record), key: exportKey(record) };
  },
});

export function downloadExport({ key, file_name, bytes }: z.output<typeof openedSchema>): Response {
  async function* content(): AsyncGenerator<Uint8Array> {
    yield* await fileStore().read(key);
  }
  const response = download(file_name.slice(0, -4), file_name.endsWith(".csv") ? "csv" : "zip", content());
  response.headers.set("content-length", String(bytes));
  return response;
}
