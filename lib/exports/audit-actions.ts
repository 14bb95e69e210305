import { z } from "zod";
import { type AuditAction, defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

function exportAction(name: string, phrase: string): AuditAction<{ kind: string }> {
  return defineAuditAction({
    name,
    targetType: "export",
    metadata: z.object({ kind: z.string() }),
    describe: (_, label) => `${phrase} ${label}`,
  });
}

export const exportStarted = exportAction("export.start", "started an export of");
export const exportCompleted = exportAction("export.complete", "exported");
export const exportFailed = exportAction("export.fail", "could not export");
export const exportDownloaded = exportAction("export.download", "downloaded an export of");
export const exportDeleted = exportAction("export.delete", "deleted an export of");
