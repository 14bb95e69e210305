import { z } from "zod";
import type { Export, Site } from "@/lib/platform/prisma/client";
import { ExportKind, TransferStatus } from "@/lib/platform/prisma/enums";
import { siteFilesKey } from "@/lib/sites/find-site";

export const EXPORT_LIFETIME_DAYS = 7;

export type ExportWithSite = Export & { site: Site | null };

export const exportSchema = z.object({
  id: z.uuid(),
  kind: z.enum(ExportKind),
  status: z.enum(TransferStatus),
  site_id: z.string().nullable(),
  file_name: z.string(),
  bytes: z.int(),
  error: z.string().nullable(),
  created_at: z.iso.datetime(),
  expires_at: z.iso.datetime(),
});

export type ExportView = z.output<typeof exportSchema>;

export function presentExport(record: ExportWithSite): ExportView {
  const { id, kind, status, error } = record;
  return {
    id,
    kind,
    status,
    site_id: record.site?.domain ?? null,
    file_name: record.fileName,
    bytes: Number(record.bytes),
    error,
    created_at: record.createdAt.toISOString(),
    expires_at: record.expiresAt.toISOString(),
  };
}

/** The target and metadata of an audit entry. Mail uses the same label. */
export function aboutExport({ id, kind, site }: ExportWithSite): {
  target: { id: string; label: string };
  metadata: { kind: string };
} {
  const label = site ? `the ${kind} of ${site.domain}` : `the ${kind}`;
  return { target: { id, label }, metadata: { kind } };
}

/** A site's exports lie among its files, so that they go when it is reset or deleted. */
export function exportKey({ organizationId, siteId, id }: Pick<Export, "organizationId" | "siteId" | "id">): string {
  return `${siteId ? siteFilesKey({ organizationId, id: siteId }) : organizationId}/exports/${id}`;
}
