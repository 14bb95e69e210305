import { z } from "zod";
import { defineAuditAction } from "@/lib/platform/audit-trail/define-audit-action";

const metadata = z.object({ source: z.string(), rows: z.number().optional() });
const targetType = "import";

export const importStarted = defineAuditAction({
  name: "import.start",
  targetType,
  metadata,
  describe: (_, label) => `started an import of ${label}`,
});

export const importCompleted = defineAuditAction({
  name: "import.complete",
  targetType,
  metadata,
  describe: ({ rows }, label) => `imported ${rows} rows of ${label}`,
});

export const importFailed = defineAuditAction({
  name: "import.fail",
  targetType,
  metadata,
  describe: (_, label) => `could not import ${label}`,
});

export const importCancelled = defineAuditAction({
  name: "import.cancel",
  targetType,
  metadata,
  describe: (_, label) => `cancelled an import of ${label}`,
});

export const importDeleted = defineAuditAction({
  name: "import.delete",
  targetType,
  metadata,
  describe: (_, label) => `deleted an import of ${label}`,
});
