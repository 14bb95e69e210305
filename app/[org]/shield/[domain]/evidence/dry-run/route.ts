import { downloadAsMember } from "@/app/_server/download";
import type { PageProps } from "@/app/_server/page-props";
import { refuseOtherOrigins } from "@/app/_server/same-origin";
import { limitedBody } from "@/lib/platform/http/read-body";
import { LOG_LIMITS } from "@/lib/shield/logs/parse-line";
import { ingestLogs } from "@/lib/shield/operations";

/** A route and not an action, because a week's log is far larger than an action's body may be. */
export async function POST(
  request: Request,
  { params }: Pick<PageProps<"org" | "domain">, "params">,
): Promise<Response> {
  const { org, domain } = await params;
  return downloadAsMember(org, async (caller) => {
    refuseOtherOrigins(request);
    return Response.json(
      await ingestLogs(caller, { domain, dry_run: true, log: limitedBody(request, LOG_LIMITS.bytes) }),
    );
  });
}
