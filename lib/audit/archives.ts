import { z } from "zod";
import { notFound } from "@/lib/platform/errors";
import { fileStore } from "@/lib/platform/files/open-file-store";
import { download } from "@/lib/platform/http/download";
import type { Caller } from "@/lib/platform/operations/caller";
import { defineOperation } from "@/lib/platform/operations/define-operation";
import type { AuditEvent } from "@/lib/platform/prisma/client";
import { archiveDownloaded } from "./audit-actions";
import { presentAuditEvent, sequenceSchema } from "./audit-event";
import { ndjsonLines } from "./export-audit-log";

/** Named by its first entry alone, so that a retry overwrites what an interrupted attempt left. */
function archiveKey(organizationId: string, first: number): string {
  return `${organizationId}/audit/${String(first).padStart(12, "0")}.ndjson`;
}

/** Holds everything that went into each hash, so an archive can still be checked against the key. */
export function writeArchive(organizationId: string, first: number, entries: AuditEvent[]): Promise<void> {
  async function* lines(): AsyncGenerator<string> {
    for (const entry of entries) {
      const proof = { key_id: entry.keyId, personal_salt: entry.personalSalt, personal_digest: entry.personalDigest };
      yield ndjsonLines([{ ...presentAuditEvent(entry), ...proof }]);
    }
  }
  return fileStore().write(archiveKey(organizationId, first), lines());
}

export const openAuditArchive = defineOperation({
  name: "audit.archive",
  summary: "Download the archive that starts at an entry, as named by an audit.prune event.",
  permission: "audit:read",
  input: z.object({ first: sequenceSchema }),
  output: z.object({ first: z.number() }),
  async orchestrate({ transact, caller }, { first }) {
    const file = await fileStore()
      .read(archiveKey(caller.organizationId, first))
      .catch((error) => Promise.reject(error?.code === "ENOENT" ? notFound("Archive") : error));
    file.destroy();
    await transact(async ({ audit }) => audit(archiveDownloaded, { metadata: { first } }));
    return { first };
  },
});

export function downloadAuditArchive({ organizationId }: Caller, { first }: { first: number }): Response {
  async function* bytes(): AsyncGenerator<Uint8Array> {
    yield* await fileStore().read(archiveKey(organizationId, first));
  }
  return download(`audit-archive-${first}`, "ndjson", bytes());
}
