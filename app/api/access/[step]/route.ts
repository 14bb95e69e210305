import { findStep } from "@/app/_server/access-steps";
import { refuseOtherOrigins } from "@/app/_server/same-origin";
import { AppError } from "@/lib/platform/errors";
import { errorResponse } from "@/lib/platform/http/error-response";
import { originOf } from "@/lib/platform/http/origin-headers";
import { toPublicError } from "@/lib/platform/http/public-error";
import { readFields, refuseUnstorable } from "@/lib/platform/http/read-body";

/** A form on another site cannot send JSON, which covers browsers that label no request. */
function requireJson({ headers }: Request): void {
  if (!/^application\/json\s*(;|$)/.test(headers.get("content-type") ?? "")) {
    throw new AppError("forbidden", "This takes JSON from Gatehouse's own pages.");
  }
}

export async function POST(request: Request, { params }: { params: Promise<{ step: string }> }): Promise<Response> {
  const origin = originOf(request.headers);
  try {
    refuseOtherOrigins(request);
    requireJson(request);
    const step = findStep((await params).step);
    const input = await readFields(request);
    refuseUnstorable(input);
    return Response.json((await step(input, origin)) ?? {});
  } catch (error) {
    return errorResponse(toPublicError(error, origin.requestId));
  }
}
