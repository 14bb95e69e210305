import { mailMember } from "@/lib/organizations/members/mail-member";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { importCompleted, importFailed } from "./audit-actions";
import { describeResult } from "./describe-result";
import { dateOfDay, type Findings } from "./findings";
import { type ImportWithSite, importTarget, presentImport } from "./import-schema";
import { purgeImportJob } from "./jobs";

const LINES_IN_MAIL = 10;

function mailResult(unit: UnitOfWork, record: ImportWithSite): Promise<void> {
  const { site, error } = record;
  return mailMember(unit, record, {
    subject: `Your import of ${importTarget(record).label} ${error ? "failed" : "is complete"}`,
    paragraphs: describeResult(presentImport(record)).slice(0, LINES_IN_MAIL),
    label: "See the import",
    page: site ? `sites/${encodeURIComponent(site.domain)}/settings/imports` : "links/import",
  });
}

/** Ends an import, with an error or without, and tells everyone who should know. */
export async function finishImport(unit: UnitOfWork, id: string, findings: Findings, error?: string): Promise<void> {
  const { rows, firstDay, lastDay, hasScrollDepth } = findings.tally;
  const dateOf = (day?: number): string | null => (day === undefined ? null : dateOfDay(day));
  const outcome = error
    ? ({ status: "failed", error, rows: 0 } as const)
    : ({
        status: "completed",
        progress: 100,
        rows,
        firstDay: dateOf(firstDay),
        lastDay: dateOf(lastDay),
        hasScrollDepth,
      } as const);
  const record = await unit.db.import.update({
    where: { id },
    data: { ...outcome, report: findings.report(), arguments: null, checkpoint: {}, finishedAt: new Date() },
    include: { site: true },
  });
  await unit.enqueue(purgeImportJob, { importId: id });
  unit.audit(error ? importFailed : importCompleted, {
    target: importTarget(record),
    metadata: { source: record.source, rows: record.rows },
    outcome: error ? "failure" : "success",
  });
  const { problems, ...data } = presentImport(record);
  await publishEvents(unit.db, record.organizationId, error ? "import.failed" : "import.completed", [{ data }]);
  await mailResult(unit, record);
  await unit.db.import.update({ where: { id }, data: { notifyEmail: null } });
}
