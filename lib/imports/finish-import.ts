import { appUrl, sendMail } from "@/lib/platform/mail/send-mail";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import { publishEvents } from "@/lib/webhooks/publish-events";
import { importCompleted, importFailed } from "./audit-actions";
import { dateOfDay, describeLeftOut, type Findings } from "./findings";
import { type ImportView, type ImportWithSite, importTarget, presentImport } from "./import-schema";
import { purgeImportJob } from "./jobs";

const LINES_IN_MAIL = 10;

/** An import's result in sentences, for mail and the terminal. */
export function describeResult(view: ImportView): string[] {
  const { rows, kind, first_day, last_day, skipped } = view;
  const days = first_day ? `, from ${first_day} to ${last_day}` : "";
  return [
    view.error ??
      `Imported ${rows.toLocaleString("en")} ${kind === "links" ? "link" : "row"}${rows === 1 ? "" : "s"}${days}.`,
    ...(skipped > 0 ? [`Rows not imported: ${skipped.toLocaleString("en")}.`] : []),
    ...view.days_left_out.map(describeLeftOut),
    ...view.notes,
    ...view.problems.map(({ message }) => message),
  ];
}

async function mailResult(unit: UnitOfWork, record: ImportWithSite): Promise<void> {
  const { notifyEmail: email, organizationId, site } = record;
  // Whoever has left in the meantime hears no more.
  const member =
    email &&
    (await unit.db.membership.findFirst({
      where: { organizationId, user: { email } },
      include: { organization: true },
    }));
  if (!member) return;
  const page = site ? `sites/${encodeURIComponent(site.domain)}/settings/imports` : "links/import";
  await sendMail(unit, {
    to: email,
    subject: `Your import of ${importTarget(record).label} ${record.error ? "failed" : "is complete"}`,
    paragraphs: describeResult(presentImport(record)).slice(0, LINES_IN_MAIL),
    action: { label: "See the import", url: appUrl(`/${member.organization.slug}/${page}`) },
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
