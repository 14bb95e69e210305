import type { PageProps } from "@/app/_server/page-props";
import { requireCaller } from "@/app/_server/session";
import { errorResponse } from "@/lib/platform/http/error-response";
import { originOf } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";
import { refuseUnstorable } from "@/lib/platform/http/read-body";
import { searchOrganization } from "@/lib/search/search";

export async function GET(request: Request, { params }: Pick<PageProps<"org">, "params">): Promise<Response> {
  try {
    const caller = await requireCaller((await params).org);
    const input = Object.fromEntries(new URL(request.url).searchParams);
    refuseUnstorable(input);
    return Response.json(await searchOrganization(caller, input), { headers: { "cache-control": "no-store" } });
  } catch (error) {
    return errorResponse(toPublicError(error, originOf(request.headers).requestId));
  }
}
