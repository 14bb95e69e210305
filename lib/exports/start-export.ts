import { z } from "zod";
import { DAY, fromNow } from "@/lib/platform/durations";
import { AppError } from "@/lib/platform/errors";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { UnitOfWork } from "@/lib/platform/operations/unit-of-work";
import type { Site } from "@/lib/platform/prisma/client";
import type { ExportKind } from "@/lib/platform/prisma/enums";
import { findSite } from "@/lib/sites/find-site";
import { exportStarted } from "./audit-actions";
import { aboutExport, EXPORT_LIFETIME_DAYS, type ExportView, exportSchema, presentExport } from "./export-schema";
import { removeExportJob, runExportJob } from "./jobs";

const MAX_UNFINISHED = 10;
const MAX_KEPT = 100;

async function queueExport(
  { db, audit, enqueue, caller: { organizationId, userId } }: UnitOfWork & { caller: Caller },
  kind: ExportKind,
  site?: Site,
): Promise<ExportView> {
  if ((await db.export.count({ where: { status: { in: ["pending", "running"] } } })) >= MAX_UNFINISHED) {
    throw new AppError("conflict", `${MAX_UNFINISHED} exports are under way. Wait for one to end.`);
  }
  if ((await db.export.count()) >= MAX_KEPT) {
    throw new AppError("conflict", `An organization may keep ${MAX_KEPT} exports. Delete one first.`);
  }
  const { slug } = await db.organization.findUniqueOrThrow({ where: { id: organizationId } });
  const today = new Date().toISOString().slice(0, 10).replaceAll("-", "");
  const name = `${site?.domain ?? slug}_${kind}_${today}`.replace(/[^\w-]/g, "_");
  const record = await db.export.create({
    data: {
      organizationId,
      siteId: site?.id,
      kind,
      fileName: `${name}.${kind === "links" ? "csv" : "zip"}`,
      notifyEmail: (await db.user.findUnique({ where: { id: userId } }))?.email,
      expiresAt: fromNow(EXPORT_LIFETIME_DAYS * DAY),
    },
    include: { site: true },
  });
  await enqueue(runExportJob, { exportId: record.id });
  await enqueue(removeExportJob, record, { runAt: record.expiresAt });
  audit(exportStarted, aboutExport(record));
  return presentExport(record);
}

export const exportSite = defineOperation({
  name: "exports.create",
  summary: "Export a site's history as daily totals in Plausible's format, or its raw events.",
  permission: "exports:write",
  allowsSiteKeys: true,
  input: z.object({ domain: z.string(), kind: z.enum(["history", "events"]).default("history") }),
  output: exportSchema,
  run: async (context, { domain, kind }) => queueExport(context, kind, await findSite(context, domain)),
});

export const exportLinks = defineOperation({
  name: "links.export",
  summary: "Export all short links, archived ones too, as CSV.",
  permission: "exports:write",
  input: z.object({}),
  output: exportSchema,
  run: (context) => queueExport(context, "links"),
});

export const exportOrganization = defineOperation({
  name: "organization.export",
  summary: "Export all of the organization's data as one archive, without its secrets.",
  permission: "exports:write",
  grantsAccess: true,
  sudo: true,
  input: z.object({}),
  output: exportSchema,
  run: (context) => queueExport(context, "organization"),
});
