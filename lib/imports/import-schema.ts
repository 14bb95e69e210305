import { z } from "zod";
import type { Import, Site } from "@/lib/platform/prisma/client";
import { ImportKind, TransferStatus } from "@/lib/platform/prisma/enums";
import { importerNamed } from "./detect-source";
import { reportSchema } from "./findings";

export type ImportWithSite = Import & { site: Site | null };

/** The error of an import that somebody stopped. */
export const CANCELLED = "Cancelled.";

export const importSchema = reportSchema.extend({
  id: z.uuid(),
  status: z.enum(TransferStatus),
  progress: z.int().describe("From 0 to 100."),
  rows: z.int(),
  error: z.string().nullable(),
  source: z.string(),
  label: z.string(),
  kind: z.enum(ImportKind),
  site_id: z.string().nullable(),
  files: z.array(z.string()),
  first_day: z.string().nullable(),
  last_day: z.string().nullable(),
  created_at: z.iso.datetime(),
  finished_at: z.iso.datetime().nullable(),
});

export type ImportView = z.output<typeof importSchema>;

export function presentImport(record: ImportWithSite): ImportView {
  const { id, status, progress, rows, error, source, kind } = record;
  return {
    id,
    status,
    progress,
    rows,
    error,
    source,
    label: importerNamed(source).label,
    kind,
    site_id: record.site?.domain ?? null,
    files: record.fileNames,
    first_day: record.firstDay,
    last_day: record.lastDay,
    ...reportSchema.parse(record.report),
    created_at: record.createdAt.toISOString(),
    finished_at: record.finishedAt?.toISOString() ?? null,
  };
}

/** How audit entries and mail name an import. */
export function importTarget({ id, source, site }: ImportWithSite): { id: string; label: string } {
  return { id, label: site ? `${importerNamed(source).label} data for ${site.domain}` : "links" };
}

/** Where its files wait in the file store. */
export function uploadKey({ organizationId, id }: Pick<Import, "organizationId" | "id">): string {
  return `${organizationId}/imports/${id}`;
}
