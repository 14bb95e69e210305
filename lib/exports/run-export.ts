import { mailMember } from "@/lib/organizations/members/mail-member";
import { isAppError } from "@/lib/platform/errors";
import { fileStore } from "@/lib/platform/files/open-file-store";
import type { TenantJobRun } from "@/lib/platform/jobs/handle-job";
import { log } from "@/lib/platform/monitoring/log";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Export } from "@/lib/platform/prisma/client";
import { loadStatsSite } from "@/lib/stats/stats-site";
import { exportCompleted, exportFailed } from "./audit-actions";
import { historyFiles } from "./contents/history";
import { linksCsv } from "./contents/links";
import { organizationFiles } from "./contents/organization";
import { rawEventFiles } from "./contents/raw-events";
import { aboutExport, type ExportWithSite, exportKey } from "./export-schema";
import { type Content, zipOf } from "./zip";

async function* contentOf(job: TenantJobRun, { kind, site }: ExportWithSite): Content {
  if (!site) return yield* kind === "links" ? linksCsv(job.transact) : zipOf(await organizationFiles(job));
  const stats = await job.transact(({ db }) => loadStatsSite(db, site));
  yield* zipOf(kind === "history" ? await historyFiles(stats) : rawEventFiles(stats));
}

/** Returns the file's size. */
async function writeExport(job: TenantJobRun, record: ExportWithSite): Promise<number> {
  let bytes = 0;
  async function* measured(): Content {
    for await (const chunk of contentOf(job, record)) {
      bytes += Buffer.byteLength(chunk);
      yield chunk;
    }
  }
  await fileStore().write(exportKey(record), measured());
  return bytes;
}

function mailResult(unit: UnitOfWork, record: ExportWithSite, error?: string): Promise<void> {
  const { site, kind, fileName, expiresAt } = record;
  const page = kind === "links" ? "links/import" : "settings/export";
  return mailMember(unit, record, {
    subject: `Your export of ${aboutExport(record).target.label} ${error ? "failed" : "is ready"}`,
    paragraphs: [error ?? `${fileName} can be downloaded until ${expiresAt.toISOString().slice(0, 10)}.`],
    label: "See the export",
    page: site ? `sites/${encodeURIComponent(site.domain)}/settings/imports` : page,
  });
}

/** False if the export was deleted in the meantime. */
async function finishExport(
  unit: UnitOfWork,
  record: ExportWithSite,
  outcome: { bytes?: number; error?: string },
): Promise<boolean> {
  const { error } = outcome;
  const data = { ...outcome, status: error ? "failed" : "completed", notifyEmail: null } as const;
  if ((await unit.db.export.updateMany({ where: { id: record.id }, data })).count === 0) return false;
  unit.audit(error ? exportFailed : exportCompleted, {
    ...aboutExport(record),
    outcome: error ? "failure" : "success",
  });
  await mailResult(unit, record, error);
  return true;
}

/** An attempt starts from the top: the file appears whole or not at all. */
export async function runExport(job: TenantJobRun, id: string): Promise<void> {
  const record = await job.transact(async ({ db }) => {
    await db.export.updateMany({ where: { id, status: "pending" }, data: { status: "running" } });
    return db.export.findFirst({ where: { id, status: "running" }, include: { site: true } });
  });
  if (!record) return;
  const outcome = await writeExport(job, record).then(
    (bytes) => ({ bytes }),
    (error) => {
      if (!job.isLastAttempt) throw error;
      log().error({ err: error, exportId: id }, "an export failed on its last attempt");
      return { error: isAppError(error) ? error.message : "The export kept failing on our side. Try it again later." };
    },
  );
  const isWanted = await job.transact((unit) => finishExport(unit, record, outcome));
  if (!isWanted) await fileStore().remove(exportKey(record));
}

export async function removeExport(
  { transact, organizationId }: TenantJobRun,
  { id, siteId }: Pick<Export, "id" | "siteId">,
): Promise<void> {
  await transact(({ db }) => db.export.deleteMany({ where: { id } }));
  await fileStore().remove(exportKey({ organizationId, id, siteId }));
}
