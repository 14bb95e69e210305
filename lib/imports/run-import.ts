import { createWriteStream } from "node:fs";
import path from "node:path";
import { pipeline } from "node:stream/promises";
import { decrypt } from "@/lib/platform/crypto/secrets";
import { fromNow, SECOND } from "@/lib/platform/durations";
import { AppError, isAppError, parseOrRefuse } from "@/lib/platform/errors";
import { fileStore } from "@/lib/platform/files/open-file-store";
import type { TenantJobRun } from "@/lib/platform/jobs/handle-job";
import { log } from "@/lib/platform/monitoring/log";
import type { Transact, UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Import, Prisma } from "@/lib/platform/prisma/client";
import { queryOwnedRows } from "@/lib/platform/stores/tenant-clickhouse";
import { storableText } from "@/lib/platform/text/user-text";
import { insertImportedRows } from "./cross-tenant/insert-rows";
import { detectSource, importerNamed } from "./detect-source";
import { Findings } from "./findings";
import { finishImport } from "./finish-import";
import { type ImportWithSite, uploadKey } from "./import-schema";
import { ImportPaused, type ImportRun } from "./importer";
import { purgeImportJob, runImportJob } from "./jobs";
import { readOptions, type Table } from "./read/open-tables";
import { withScratchFolder } from "./read/receive-upload";

/** The import was cancelled or deleted, or a later attempt has taken over. */
class Superseded extends Error {}

/** A site's imports take turns, so that each knows which days the others have covered. */
async function beginImport({ db, enqueue }: UnitOfWork, id: string): Promise<ImportWithSite | undefined> {
  const waiting = await db.import.findFirst({ where: { id, finishedAt: null } });
  if (!waiting) return void (await enqueue(purgeImportJob, { importId: id }));
  const { siteId } = waiting;
  if (siteId) {
    await db.$executeRaw`SELECT pg_advisory_xact_lock(hashtext('imports'), hashtext(${siteId}))`;
    if ((await db.import.count({ where: { siteId, status: "running", id: { not: id } } })) > 0) {
      return void (await enqueue(runImportJob, { importId: id }, { runAt: fromNow(2 * SECOND) }));
    }
  }
  const data = { status: "running", attempt: { increment: 1 } } as const;
  await db.import.updateMany({ where: { id, finishedAt: null }, data });
  return (await db.import.findFirst({ where: { id, finishedAt: null }, include: { site: true } })) ?? undefined;
}

/** Holds the import's row while it works, so that a cancellation, a reset or the next attempt comes before it or after. */
function whileCurrent(
  transact: Transact,
  { id, attempt }: Import,
  data: Prisma.ImportUpdateManyMutationInput,
  work: (unit: UnitOfWork) => Promise<void>,
): Promise<void> {
  return transact(async (unit) => {
    const { count } = await unit.db.import.updateMany({
      where: { id, attempt, finishedAt: null },
      data: { ...data, attempt },
    });
    if (count === 0) throw new Superseded();
    await work(unit);
  });
}

async function openUpload(record: Import, folder: string, given: unknown, findings: Findings): Promise<Table[]> {
  if (record.fileNames.length === 0) return [];
  const files = record.fileNames.map((name, index) => ({ name, path: path.join(folder, String(index)) }));
  for (const [index, file] of files.entries()) {
    await pipeline(await fileStore().read(`${uploadKey(record)}/${index}`), createWriteStream(file.path));
  }
  const reading = { ...readOptions.parse(given), note: (text: string) => findings.note(storableText(text)) };
  return (await detectSource(record.siteId ? "site" : "links", files, reading)).tables;
}

function refuseIfEmpty(findings: Findings): void {
  if (findings.tally.rows > 0) return;
  const { problems, days_left_out } = findings.report();
  const covered = days_left_out.length > 0 ? "Every day is left out, so that none is counted twice." : undefined;
  throw new AppError("invalid", `Nothing was imported. ${problems[0]?.message ?? covered ?? "There are no rows."}`);
}

/** ClickHouse remembers only its recent batches, so a repeat that came very late could have been stored again. */
async function refuseMiscount({ id, site }: ImportWithSite, expected: number): Promise<void> {
  if (!site) return;
  const query = "SELECT count() AS stored FROM events WHERE site_id = {owner:UUID} AND import_id = {id:UUID}";
  const [found] = await queryOwnedRows<{ stored: number }>(site, query, { id });
  if (found?.stored === expected) return;
  throw new AppError("conflict", "The import was interrupted, and could not go on exactly. Start it again.");
}

async function attemptImport(
  transact: Transact,
  record: ImportWithSite,
  findings: Findings,
  folder: string,
): Promise<void> {
  const importer = importerNamed(record.source);
  const given: unknown = JSON.parse(decrypt(record.arguments ?? "", record.id));
  const progressAt = (done: number): number => Math.max(record.progress, Math.min(99, Math.floor(done * 100)));
  const run: ImportRun = {
    record,
    site: record.site,
    tables: await openUpload(record, folder, given, findings),
    findings,
    transact,
    commit: (done, work) => whileCurrent(transact, record, { progress: progressAt(done) }, work),
    save({ done, rows = {}, checkpoint }) {
      const data = { progress: progressAt(done), rows: findings.tally.rows, checkpoint, report: {} };
      return whileCurrent(
        transact,
        record,
        data,
        async () => checkpoint && insertImportedRows(record, rows, checkpoint),
      );
    },
  };
  await importer.run(run, parseOrRefuse(importer.arguments, given));
  if (record.kind === "events" && record.attempt > 1) await refuseMiscount(record, findings.tally.rows);
  await whileCurrent(transact, record, {}, async (unit) => {
    // Links that are refused one by one are a result. A history without a row is a mistake.
    if (record.kind !== "links" || findings.tally.skipped === 0) refuseIfEmpty(findings);
    await finishImport(unit, record.id, findings);
  });
}

async function settleFailure(
  { transact, isLastAttempt }: TenantJobRun,
  record: Import,
  findings: Findings,
  error: unknown,
): Promise<void> {
  if (error instanceof ImportPaused) {
    return whileCurrent(transact, record, { report: { notes: [error.message] } }, ({ enqueue }) =>
      enqueue(runImportJob, { importId: record.id }, { runAt: error.until }),
    );
  }
  const isPermanent = isAppError(error) && error.status < 500 && error.code !== "rate_limited";
  if (error instanceof Superseded || (!isPermanent && !isLastAttempt)) throw error;
  if (!isPermanent) log().error({ err: error, importId: record.id }, "an import failed on its last attempt");
  const message = isAppError(error)
    ? storableText(error.message)
    : "The import kept failing on our side. Try it again later.";
  await whileCurrent(transact, record, {}, async (unit) => {
    await importerNamed(record.source).onFailure?.(unit, record);
    await finishImport(unit, record.id, findings, message);
  });
}

export async function runImport(job: TenantJobRun, id: string): Promise<void> {
  const record = await job.transact((unit) => beginImport(unit, id));
  if (!record) return;
  const findings = new Findings();
  try {
    await withScratchFolder(id, (folder) => attemptImport(job.transact, record, findings, folder)).catch((error) =>
      settleFailure(job, record, findings, error),
    );
  } catch (error) {
    if (!(error instanceof Superseded)) throw error;
    // A site that was reset or deleted takes its imports with it, but not their uploads.
    await job.transact(async ({ db, enqueue }) => {
      if ((await db.import.count({ where: { id } })) === 0) await enqueue(purgeImportJob, { importId: id });
    });
  }
}
