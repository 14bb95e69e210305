import { AppError } from "@/lib/platform/errors";
import { readBytes } from "@/lib/platform/http/read-body";
import type { RouteRequest } from "@/lib/platform/http/route";
import { expose, type Manifest } from "@/lib/platform/manifest";
import * as auditActions from "./audit-actions";
import { backfillEvents } from "./backfill/backfill-events";
import { BACKFILL_LIMITS } from "./backfill/read-past-events";
import * as jobs from "./jobs";
import { listDrops } from "./list-drops";

async function readNdjson({ request, params }: RouteRequest): Promise<unknown> {
  const bytes = await readBytes(request, BACKFILL_LIMITS.bytes);
  // PowerShell writes UTF-16, with a byte-order mark.
  const encoding = { fffe: "utf-16le", feff: "utf-16be" }[bytes.toString("hex", 0, 2)] ?? "utf-8";
  try {
    return { ...params, ndjson: new TextDecoder(encoding, { fatal: true }).decode(bytes) };
  } catch {
    throw new AppError("invalid", "The body must be UTF-8 text, not compressed.");
  }
}

export const manifest: Manifest = {
  operations: [
    expose(backfillEvents, {
      route: "POST /api/v1/sites/{domain}/backfill",
      readInput: readNdjson,
      rawBody: { field: "ndjson", contentType: "application/x-ndjson" },
    }),
    expose(listDrops, { route: "GET /api/v1/sites/{domain}/drops" }),
  ],
  auditActions,
  jobs,
};
