import type { PageProps } from "@/app/_server/page-props";
import { uploadAsMember } from "@/app/_server/upload";
import { limitedBody } from "@/lib/platform/http/read-body";
import { ingestLogs } from "@/lib/shield/ingest-logs";
import { LOG_LIMITS } from "@/lib/shield/logs/parse-line";

export async function POST(
  request: Request,
  { params }: Pick<PageProps<"org" | "domain">, "params">,
): Promise<Response> {
  const { org, domain } = await params;
  const log = limitedBody(request, LOG_LIMITS.bytes);
  return uploadAsMember(request, org, (caller) => ingestLogs(caller, { domain, dry_run: true, log }));
}
