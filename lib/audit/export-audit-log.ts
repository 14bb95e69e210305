import { z } from "zod";
import { download } from "@/lib/platform/http/download";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import { toCsv } from "@/lib/platform/text/csv";
import { auditExported } from "./audit-actions";
import { type AuditEventView, auditEventSchema, presentAuditEvent } from "./audit-event";
import { auditFiltersSchema } from "./audit-filters";
import { findEvents } from "./find-events";

const BATCH_SIZE = 1000;
const COLUMNS = auditEventSchema.keyof().options;

const formatSchema = z.enum(["csv", "ndjson"]);
const exportSchema = z.object({ format: formatSchema, filters: auditFiltersSchema, last_sequence: z.number() });
type Export = z.output<typeof exportSchema>;

/** Authorizes and records an export and fixes where it ends; `downloadAuditExport` then streams it. */
export const exportAuditLog = defineOperation({
  name: "audit.export",
  summary: "Export the audit log, oldest first, as CSV or NDJSON.",
  permission: "audit:read",
  input: auditFiltersSchema.extend({ format: formatSchema.default("ndjson") }),
  output: exportSchema,
  async run({ db, audit, caller }, { format, ...filters }) {
    const head = await db.auditHead.findUnique({ where: { streamId: caller.organizationId } });
    audit(auditExported, { metadata: { format, filters: Object.keys(filters) } });
    return { format, filters, last_sequence: Number(head?.sequence ?? 0) };
  },
});

function csvLines(events: AuditEventView[]): string {
  return toCsv(
    events.map((event) => COLUMNS.map((name) => (name === "metadata" ? JSON.stringify(event[name]) : event[name]))),
  );
}

export function ndjsonLines(events: readonly object[]): string {
  return events.map((event) => `${JSON.stringify(event)}\n`).join("");
}

export async function* auditLogChunks(
  organizationId: string,
  { format, filters, last_sequence }: Export,
): AsyncGenerator<string> {
  // Without the byte order mark, Excel reads the file in a legacy encoding.
  if (format === "csv") yield `\uFEFF${toCsv([COLUMNS])}`;
  let above = 0;
  for (;;) {
    const window = { order: "asc", above, below: last_sequence + 1, take: BATCH_SIZE } as const;
    const found = await findEvents(organizationId, filters, window);
    const events = found.map(presentAuditEvent);
    const last = events.at(-1);
    if (!last) return;
    yield format === "csv" ? csvLines(events) : ndjsonLines(events);
    above = last.sequence;
  }
}

export function downloadAuditExport({ organizationId }: Caller, authorized: Export): Response {
  const name = `audit-log-${new Date().toISOString().slice(0, 10)}`;
  return download(name, authorized.format, auditLogChunks(organizationId, authorized));
}
