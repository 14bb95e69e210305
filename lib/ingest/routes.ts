import { AppError } from "@/lib/platform/errors";
import { defineRoute, type Route, type RouteRequest } from "@/lib/platform/http/define-route";
import { readBytes } from "@/lib/platform/http/read-body";
import { BACKFILL_LIMITS } from "./backfill/read-past-events";
import { backfillEvents, listDrops } from "./operations";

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

export const ingestRoutes: Route[] = [
  defineRoute({
    method: "POST",
    path: "/api/v1/sites/{domain}/backfill",
    operation: backfillEvents,
    readInput: readNdjson,
    rawBody: { field: "ndjson", contentType: "application/x-ndjson" },
  }),
  defineRoute({ method: "GET", path: "/api/v1/sites/{domain}/drops", operation: listDrops }),
];
